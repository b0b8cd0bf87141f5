// Picks the parts of the input that the detector scores. Each part, called an "excerpt", is the
// text around a non-ASCII byte. Only the first few occurrences of each byte value and of each byte
// pair get an excerpt, so the excerpts stay small however long the input is.
import { isContinuationByte } from '../../kernel/utf8';
import { UTF8 } from '../../transcoding/formats';
import { endOfRun } from '../../transcoding/utf8-likelihood';
import { LONG_RUN_BYTES } from './utf8-runs';

/**
 * How many bytes an excerpt includes on each side of the non-ASCII byte that it was made for. The
 * neighbouring words help to identify the language.
 */
export const CONTEXT_BYTES = 36;
/**
 * Once the excerpts total `ENOUGH_BYTES`, each new excerpt includes only `SHORT_CONTEXT_BYTES` on
 * each side of its non-ASCII byte.
 */
const ENOUGH_BYTES = 800;
const SHORT_CONTEXT_BYTES = 4;
/**
 * How many occurrences of each non-ASCII byte value always get an excerpt of the text around them.
 */
const PICKS_PER_BYTE = 4;
/**
 * A byte value that already has `PICKS_PER_BYTE` excerpts still gets one in a new context. For
 * example, `é` after `t` gets an extra excerpt, and so does `é` after `r`. This is the number of
 * extra excerpts for each such pair of bytes.
 */
const PICKS_PER_PAIR = 1;
const MAX_PAIR_PICKS = 150;

export interface Excerpt {
  /** Offsets in the input. `end` may lie beyond the end of the input. */
  readonly start: number;
  end: number;
  readonly bytes: number[];
}

/**
 * Collects short excerpts around the non-ASCII bytes of the input. The number of excerpts is
 * limited separately for bytes that are valid UTF-8 and for bytes that are not. So if the input
 * mixes UTF-8 with a code page, both parts get excerpts.
 */
export class ExcerptPicker {
  readonly excerpts: Excerpt[] = [];
  private size = 0;
  /**
   * The number of excerpts so far, for each byte value and for each pair of adjacent bytes. A byte
   * inside valid UTF-8 is counted separately, under its value minus 0x80. For example, C3 is
   * counted under 0x43 if it is part of a UTF-8 character, and under 0xC3 if it is not.
   */
  private readonly picksByByte = new Uint8Array(256);
  private readonly picksByPair = new Map<number, number>();
  /**
   * How many excerpts were made because a pair of adjacent bytes was new. Index 0 counts bytes that
   * are malformed as UTF-8, and index 1 counts bytes in well-formed UTF-8.
   */
  private readonly pairPicks = [0, 0];

  /**
   * Adds an excerpt around the non-ASCII byte `bytes[at]`, if there are not yet enough excerpts for
   * that byte value. `origin` is the offset of `bytes` in the input.
   */
  consider(bytes: Uint8Array, at: number, origin: number, isUtf8: boolean): void {
    const key = isUtf8 ? bytes[at] - 0x80 : bytes[at];
    if (this.picksByByte[key] < PICKS_PER_BYTE) this.picksByByte[key]++;
    else {
      if (this.pairPicks[+isUtf8] >= MAX_PAIR_PICKS) return;
      // All digits count as the same preceding byte.
      const before = bytes[at - 1] >= 0x30 && bytes[at - 1] <= 0x39 ? 0x30 : bytes[at - 1];
      const picks = this.picksByPair.get((before << 8) | key) ?? 0;
      if (picks === PICKS_PER_PAIR) return;
      this.picksByPair.set((before << 8) | key, picks + 1);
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
   * Adds the newly arrived input to the excerpts that are still incomplete. `origin` is the offset
   * of `bytes` in the input.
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
 * Returns a copy of the excerpt in which non-ASCII UTF-8 characters are overwritten with spaces.
 * That includes partial characters at the start and end of the excerpt.
 *
 * A short stretch of UTF-8 is kept if it touches another non-ASCII byte. It may be part of a word
 * in an encoding such as Shift_JIS, which often forms valid UTF-8 by chance.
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
