// Defines group handlers. A group handler is a built-in error handler, such as `transliterate`,
// that can replace a group of characters at once, such as the exponent in `10²³`. A group handler
// can read the surrounding text, and has no side effects. The implementation is in `nearest/`, and
// the writers use only the interface in this file.
import type { Policy } from '../contract/arguments';
import type { Page } from '../page/page';
import type { Mender } from './normalize';
import type { Passage } from './substitutes';

/** A group handler reads at most this many code units on each side of an unmappable character. */
export const SPELLER_REACH = 48;

/** A group handler for one code page. */
export interface Speller {
  /** Returns an encoder that finds and replaces the groups in `range`. */
  menderFor(range: Passage): Mender;
  /**
   * Returns the index up to which `text` is encoded in the same way, whatever text follows it.
   * A stream must keep the rest until the next chunk arrives. The result is at least `minIndex`.
   */
  settledEnd(text: string, minIndex: number): number;
  /**
   * Returns `true` if `char` gets the same replacement in every context, as long as no combining
   * mark follows it.
   */
  isConstantFor(char: string): boolean;
}

/**
 * Maps each built-in function that users can pass as the `errors` option to a function that returns
 * its group handler for a code page.
 */
export const spellers = new WeakMap<object, (page: Page) => Speller>();

/** Returns the group handler for the `errors` option, or `undefined` if the option has none. */
export function spellerOf(page: Page, { errors }: Policy): Speller | undefined {
  return typeof errors === 'function' ? spellers.get(errors)?.(page) : undefined;
}
