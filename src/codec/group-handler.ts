// Defines `GroupHandler`, the interface of built-in error handlers such as `transliterate`.
// Such a handler can replace several characters at once, such as the exponent in `10²³`. It
// can read the surrounding text, and has no side effects. The code that encodes text
// depends only on this interface, and not on its implementation in `nearest/`.
import type { ErrorPolicy } from '../contract/arguments';
import type { GroupReplacer } from './normalize';
import type { TextRange } from './replacements';
import type { Repertoire } from './target';

/**
 * A transliterating error handler reads at most this many UTF-16 code units on each side of an
 * unmappable character.
 */
export const GROUP_HANDLER_REACH = 48;

/**
 * A built-in error handler for one encoding, such as the implementation of `transliterate`. It can
 * replace a group of adjacent characters at once, such as the exponent in `10²³`.
 */
export interface GroupHandler {
  /**
   * Returns an object that replaces each unmappable character in `range`, together with the
   * neighbours that belong to the character, such as the other digits of an exponent.
   */
  groupReplacerFor(range: TextRange): GroupReplacer;
  /**
   * Returns the index up to which a stream can write `text` without seeing the next chunk. The
   * result is at least `minIndex`, which is where the unwritten text starts.
   */
  stableEnd(text: string, minIndex: number): number;
  /**
   * Returns `true` if `char` gets the same replacement in every context, as long as no combining
   * mark follows it.
   */
  isContextFree(char: string): boolean;
}

/**
 * Maps a built-in error handler, such as `transliterate`, to a factory for its `GroupHandler`. The
 * encoder uses that object in place of the handler, to replace several characters at once.
 */
export const groupHandlerFactories = new WeakMap<
  object,
  (repertoire: Repertoire) => GroupHandler
>();

/**
 * If `errors` is a built-in handler such as `transliterate`, returns its `GroupHandler`, the
 * implementation that can replace several adjacent characters at once. Returns `undefined` for a
 * user's own function, for a string such as `'replace'`, and for a Unicode target.
 */
export function groupHandlerOf(
  repertoire: Repertoire | undefined,
  { handler }: ErrorPolicy,
): GroupHandler | undefined {
  return handler && repertoire && groupHandlerFactories.get(handler)?.(repertoire);
}
