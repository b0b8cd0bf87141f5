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
  /** Returns the index, at least `minIndex`, from which `text` must wait for the next chunk. */
  stableEnd(text: string, minIndex: number): number;
  /** Returns `true` if `char` always gets the same replacement, unless a combining mark follows. */
  isContextFree(char: string): boolean;
}

/** Maps a function that users pass as `errors` to the factory of its `GroupHandler`. */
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
