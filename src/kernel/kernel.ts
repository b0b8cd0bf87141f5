import type { Page } from '../page';

/**
 * The most bytes that a kernel decodes at once. From about a million units on, Node keeps a string
 * outside the heap, which is several times faster; a block is just long enough for that.
 */
export const DECODE_BLOCK = 1 << 20;

/** The most units that a kernel encodes at once, so that both copies stay in the cache. */
export const ENCODE_BLOCK = 1 << 15;

/** Maps one block. A kernel knows tables and memory, and nothing of labels or error modes. */
export interface Kernel {
  /** Where results go. Valid until the kernel's next call. */
  readonly output: Uint8Array;
  /**
   * Decodes, with `GAP` for an unassigned or astral byte, and returns how many bytes a unit takes:
   * 1 if `minWidth` allows it and all units fit Latin-1, else 2 for little-endian UTF-16.
   */
  decode(page: Page, bytes: Uint8Array, minWidth: number): number;
  /** Where units to encode go, little-endian. */
  readonly input: Uint8Array;
  /** Writes a byte for each unit, 0 for a missing one, and returns whether none was missing. */
  encode(page: Page, length: number): boolean;
}
