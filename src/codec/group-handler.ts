// The interface of group handlers, which are built-in error handlers such as `transliterate`. They
// can replace a whole group at once, such as the exponent in `10²³`. They can read the surrounding
// text, and have no side effects. The folder nearest/ implements them.
import type { ErrorPolicy } from '../contract/error-policy';
import type { GroupReplacer } from './normalize';
import type { TextRange } from './replacements';
import type { Repertoire } from './target';

/** A group handler reads at most this many code units on each side of an unmappable character. */
export const GROUP_HANDLER_REACH = 48;

/** A group handler for one encoding. */
export interface GroupHandler {
  groupReplacerFor(range: TextRange): GroupReplacer;
  /** Returns the index, at least `minIndex`, before which no later chunk can change the bytes. */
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
 * string or a user's own function, or if there is no `repertoire`, as for a Unicode encoding.
 */
export function groupHandlerOf(
  repertoire: Repertoire | undefined,
  { handler }: ErrorPolicy,
): GroupHandler | undefined {
  return handler && repertoire && groupHandlerFactories.get(handler)?.(repertoire);
}
