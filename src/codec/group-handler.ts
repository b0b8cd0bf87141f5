// The interface of built-in error handlers such as `transliterate`, which nearest/ implements. Such
// a handler can replace a whole group at once, such as the exponent in `10²³`. It can read the
// surrounding text, and has no side effects.
import type { ErrorPolicy } from '../contract/error-policy';
import type { GroupReplacer } from './normalize';
import type { TextRange } from './replacements';
import type { Repertoire } from './target';

/** A group handler reads at most this many code units on each side of an unmappable character. */
export const GROUP_HANDLER_REACH = 48;

/** A group handler for one encoding. */
export interface GroupHandler {
  groupReplacerFor(range: TextRange): GroupReplacer;
  /** Returns the index, at least `minIndex`, up to which `text` needs no later chunk. */
  stableEnd(text: string, minIndex: number): number;
  /** Returns `true` if `char` always gets the same replacement, unless a combining mark follows. */
  isContextFree(char: string): boolean;
}

/** Maps a function that users pass as `errors` to the factory of its `GroupHandler`. */
export const groupHandlerFactories = new WeakMap<
  object,
  (repertoire: Repertoire) => GroupHandler
>();

/** Returns `undefined` for a user's own handler, for a named mode, and for a Unicode target. */
export function groupHandlerOf(
  repertoire: Repertoire | undefined,
  { handler }: ErrorPolicy,
): GroupHandler | undefined {
  return handler && repertoire && groupHandlerFactories.get(handler)?.(repertoire);
}
