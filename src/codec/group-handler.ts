// The interface of group handlers, which are built-in error handlers such as `transliterate`. A
// group handler replaces a whole group at once, such as the exponent in `10²³`. It can read the
// surrounding text, and has no side effects. The implementation is in the folder nearest/.
import type { ErrorPolicy } from '../contract/error-policy';
import type { GroupReplacer } from './normalize';
import type { TextRange } from './replacements';
import type { Repertoire } from './target';

/** A group handler reads at most this many code units on each side of an unmappable character. */
export const GROUP_HANDLER_REACH = 48;

export interface GroupHandler {
  groupReplacerFor(range: TextRange): GroupReplacer;
  /**
   * Returns an index in `text`, at least `minIndex`. A stream can encode the text before that index
   * now, and must hold back the rest until the next chunk arrives.
   */
  stableEnd(text: string, minIndex: number): number;
  /**
   * Returns `true` if the replacement for `char` does not depend on the surrounding text. This test
   * assumes that no combining mark follows `char`.
   */
  isContextFree(char: string): boolean;
}

/**
 * Each key is a built-in handler, such as `transliterate`. Its value is a function that creates the
 * `GroupHandler` for a target's `Repertoire`, the set of characters that the target can encode.
 */
export const groupHandlerFactories = new WeakMap<
  object,
  (repertoire: Repertoire) => GroupHandler
>();

/**
 * Returns the group handler that the option `errors` selects. Returns `undefined` if `errors` is a
 * string or a user's own function, or if `repertoire` is `undefined`, as for UTF-8 and UTF-16.
 */
export function groupHandlerOf(
  repertoire: Repertoire | undefined,
  { handler }: ErrorPolicy,
): GroupHandler | undefined {
  return handler && repertoire && groupHandlerFactories.get(handler)?.(repertoire);
}
