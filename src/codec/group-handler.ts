// Defines group handlers. A group handler is a built-in error handler, such as `transliterate`,
// that can replace a group of characters at once, such as the exponent in `10²³`. A group handler
// can read the surrounding text, and has no side effects. The implementation is in `nearest/`, and
// the writers use only the interface in this file.
import type { ErrorPolicy } from '../contract/arguments';
import type { Page } from '../page/page';
import type { GroupEncoder } from './normalize';
import type { TextRange } from './replacements';

/**
 * A transliterating error handler reads at most this many UTF-16 code units on each side of an
 * unmappable character.
 */
export const GROUP_HANDLER_REACH = 48;

/**
 * A built-in error handler for one code page, such as the implementation of `transliterate`. It can
 * replace a group of adjacent characters at once, such as the exponent in `10²³`.
 */
export interface GroupHandler {
  /**
   * Returns an object that replaces each unmappable character in `range`, together with the
   * neighbours that belong to the character, such as the other digits of an exponent.
   */
  groupEncoderFor(range: TextRange): GroupEncoder;
  /**
   * Returns the index up to which `text` is encoded in the same way, whatever text follows it.
   * A stream must keep the rest until the next chunk arrives. The result is at least `minIndex`.
   */
  stableEnd(text: string, minIndex: number): number;
  /**
   * Returns `true` if `char` gets the same replacement in every context, as long as no combining
   * mark follows it.
   */
  isContextFree(char: string): boolean;
}

/**
 * Each key is a built-in function for the `errors` option, such as `transliterate`. The value takes
 * a code page and returns the `GroupHandler` that the encoder uses instead of calling the key. A
 * `GroupHandler` can replace several adjacent characters at once.
 */
export const groupHandlerFactories = new WeakMap<object, (page: Page) => GroupHandler>();

/**
 * If `errors` is a built-in handler such as `transliterate`, returns its `GroupHandler`, the
 * implementation that can replace several adjacent characters at once. Returns `undefined` for a
 * user's own function, and for a string such as `'replace'`.
 */
export function groupHandlerOf(page: Page, { errors }: ErrorPolicy): GroupHandler | undefined {
  return typeof errors === 'function' ? groupHandlerFactories.get(errors)?.(page) : undefined;
}
