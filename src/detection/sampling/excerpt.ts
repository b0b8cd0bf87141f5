// Picks the excerpts, which are the short parts of the input that the detector keeps. An excerpt is
// the text around a non-ASCII byte. The neighbouring words help to identify the language.
//
// Two limits keep the excerpts small, however long the input is:
// - The first `PICKS_PER_BYTE` occurrences of each non-ASCII byte value get an excerpt.
// - A later occurrence forms a pair with the byte before it. Each distinct pair gets one excerpt,
//   up to a total of `MAX_PAIR_PICKS` pairs.
// An input may mix UTF-8 with a code page. Both parts need excerpts, so the limits apply separately
// to the bytes in valid UTF-8 characters and to the other bytes.
import { isContinuationByte } from '../../kernel/utf8';
import { UTF8 } from '../../transcoding/unicode-formats';
import { endOfRun } from '../../transcoding/utf8-likelihood';
import { LONG_RUN_BYTES } from './utf8-runs';

/** How many bytes an excerpt normally has on each side of its non-ASCII byte. */
export const CONTEXT_BYTES = 36;
/** Once the excerpts total this many bytes, new ones use `SHORT_CONTEXT_BYTES` on each side. */
const ENOUGH_BYTES = 800;
const SHORT_CONTEXT_BYTES = 4;
const PICKS_PER_BYTE = 4;
const MAX_PAIR_PICKS = 150;

export interface Excerpt {
  /** The input offset at which the excerpt starts. */
  readonly start: number;
  /** The input offset after the excerpt. It may lie beyond the end of the input. */
  end: number;
  readonly bytes: number[];
}

export class ExcerptPicker {
  readonly excerpts: Excerpt[] = [];
  private size = 0;
  /**
   * The number of excerpts so far for each non-ASCII byte value, up to `PICKS_PER_BYTE`. The index
   * is the byte value, or the value minus 0x80 if the byte is part of a valid UTF-8 character.
   */
  private readonly picksByByte = new Uint8Array(256);
  private readonly pickedPairs = new Set<number>();
  /** The number of pairs picked so far. Index 1 is for valid UTF-8, and 0 for other bytes. */
  private readonly pairPicks = [0, 0];

  /**
   * Picks an excerpt around `bytes[at]` if the limits allow. `origin` is the offset of `bytes[0]`
   * in the whole input.
   */
  consider(bytes: Uint8Array, at: number, origin: number, isUtf8: boolean): void {
    const key = isUtf8 ? bytes[at] - 0x80 : bytes[at];
    if (this.picksByByte[key] < PICKS_PER_BYTE) this.picksByByte[key]++;
    else {
      if (this.pairPicks[+isUtf8] >= MAX_PAIR_PICKS) return;
      // All digits count as `0`, so that "1°" and "2°" are the same pair.
      const before = bytes[at - 1] >= 0x30 && bytes[at - 1] <= 0x39 ? 0x30 : bytes[at - 1];
      if (this.pickedPairs.has((before << 8) | key)) return;
      this.pickedPairs.add((before << 8) | key);
      this.pairPicks[+isUtf8]++;
    }
    const context = this.size < ENOUGH_BYTES ? CONTEXT_BYTES : SHORT_CONTEXT_BYTES;
    const [start, end] = [Math.max(origin + at - context, 0), origin + at + context + 1];
    const last = this.excerpts[this.excerpts.length - 1];
    const overlaps = last && start <= last.end;
    this.size += Math.max(end - (overlaps ? last.end : start), 0);
    if (overlaps) last.end = Math.max(last.end, end);
    else this.excerpts.push({ start, end, bytes: [] });
  }

  /**
   * Copies the text of the excerpts from `bytes`. An excerpt that extends past `bytes` is completed
   * by a later call. `origin` is the offset of `bytes[0]` in the whole input.
   */
  fill(bytes: Uint8Array, origin: number): void {
    for (const excerpt of this.excerpts) {
      const end = Math.min(excerpt.end - origin, bytes.length);
      for (let at = excerpt.start + excerpt.bytes.length - origin; at < end; at++)
        excerpt.bytes.push(bytes[at]);
    }
  }
}

/**
 * Returns a copy of `excerpt` in which spaces replace the multi-byte UTF-8 characters. A partial
 * character at either end of the excerpt is replaced too.
 *
 * However, text in Shift_JIS or a similar encoding often has a few bytes that are valid UTF-8 by
 * chance. So a run of UTF-8 characters is kept if it is shorter than `LONG_RUN_BYTES` and is next
 * to a byte that is not valid UTF-8.
 */
export function withoutUtf8(excerpt: Excerpt): Excerpt {
  const bytes = Uint8Array.from(excerpt.bytes);
  const { length } = bytes;
  for (let at = 0; excerpt.start && at < 3 && isContinuationByte(bytes[at]); at++) bytes[at] = 0x20;
  if (excerpt.start + length === excerpt.end) bytes.fill(0x20, UTF8.wholeLength(bytes));
  for (let at = 0; at < length; at++) {
    const end = endOfRun(bytes, at, length);
    const touchesHighByte = bytes[at - 1] >= 0x80 || bytes[end] >= 0x80;
    if (end - at >= LONG_RUN_BYTES || !touchesHighByte) bytes.fill(0x20, at, end);
    at = Math.max(at, end - 1);
  }
  return { ...excerpt, bytes: [...bytes] };
}
