// Picks the parts of the input that are scored. An excerpt is the text around non-ASCII bytes that
// show something new. The excerpts stay small however long the input is.
import { isContinuationByte } from '../../kernel/utf8';
import { UTF8 } from '../../transcoding/formats';
import { endOfRun } from '../../transcoding/utf8-likelihood';
import { LONG_RUN_BYTES } from './utf8-runs';

/** How many bytes are kept on each side of a picked byte. The nearest words show the language. */
export const CONTEXT_BYTES = 36;
/** Once the excerpts hold `ENOUGH_BYTES`, only `SHORT_CONTEXT_BYTES` are kept on each side. */
const ENOUGH_BYTES = 800;
const SHORT_CONTEXT_BYTES = 4;
/** Each byte value is always picked this many times. */
const PICKS_PER_BYTE = 4;
/** After that, it is picked this many times after each preceding byte, up to `MAX_PAIR_PICKS` in all. */
const PICKS_PER_PAIR = 1;
const MAX_PAIR_PICKS = 150;

export interface Excerpt {
  /** Offsets in the input. `end` may lie beyond the end of the input. */
  readonly start: number;
  end: number;
  readonly bytes: number[];
}

/** Bytes in well-formed UTF-8 are counted apart from the others, so a mixture shows both parts. */
export class ExcerptPicker {
  readonly excerpts: Excerpt[] = [];
  private size = 0;
  /** In these two, a byte in well-formed UTF-8 is entered with 0x80 subtracted. */
  private readonly picksByByte = new Uint8Array(256);
  private readonly picksByPair = new Map<number, number>();
  /** The number of pair picks for malformed bytes, and for bytes in well-formed UTF-8. */
  private readonly pairPicks = [0, 0];

  /** Considers the non-ASCII byte at `at`. `origin` is the offset of `bytes` in the input. */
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

  /** Copies into each excerpt those of its bytes that have arrived since the last call. */
  fill(bytes: Uint8Array, origin: number): void {
    for (const excerpt of this.excerpts) {
      const end = Math.min(excerpt.end - origin, bytes.length);
      for (let at = excerpt.start + excerpt.bytes.length - origin; at < end; at++)
        excerpt.bytes.push(bytes[at]);
    }
  }
}

/**
 * Returns a copy with spaces in place of UTF-8, including a character that either end has cut. A
 * short run that touches another high byte is kept, because double-byte text has many by chance.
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
