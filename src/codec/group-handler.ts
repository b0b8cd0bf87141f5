// Defines group handlers. A group handler is a built-in error handler, such as `transliterate`,
// that can replace a group of characters at once, such as the exponent in `10²³`. A group handler
// can read the surrounding text, and has no side effects. The implementation is in `nearest/`, and
// the writers use only the interface in this file.
import type { ErrorPolicy } from '../contract/arguments';
import type { Page } from '../page/page';
import type { GroupEncoder } from './normalize';
import type { TextRange } from './replacements';

/** A group handler reads at most this many code units on each side of an unmappable character. */
export const GROUP_HANDLER_REACH = 48;

/** A group handler for one code page. */
export interface GroupHandler {
  /** Returns an encoder that finds and replaces the groups in `range`. */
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
 * Maps each built-in function that users can pass as the `errors` option to a function that returns
 * its group handler for a code page.
 */
export const groupHandlerFactories = new WeakMap<object, (page: Page) => GroupHandler>();

/** Returns the group handler for the `errors` option, or `undefined` if the option has none. */
export function groupHandlerOf(page: Page, { errors }: ErrorPolicy): GroupHandler | undefined {
  return typeof errors === 'function' ? groupHandlerFactories.get(errors)?.(page) : undefined;
}
