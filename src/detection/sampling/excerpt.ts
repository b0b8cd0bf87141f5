// Picks the parts of the input that the detector scores. Each part, called an "excerpt", is the
// text around a non-ASCII byte. Only the first few occurrences of each byte value and of each byte
// pair get an excerpt, so the excerpts stay small however long the input is.
import { isContinuationByte } from '../../kernel/utf8';
import { UTF8 } from '../../transcoding/unicode-formats';
import { endOfRun } from '../../transcoding/utf8-likelihood';
import { LONG_RUN_BYTES } from './utf8-runs';

/**
 * The detector scores only short excerpts of the input, each around a non-ASCII byte. An
 * excerpt includes this many bytes before that byte, and this many after it. The
 * neighbouring words help to identify the language.
 */
export const CONTEXT_BYTES = 36;
/**
 * An excerpt is a non-ASCII byte of the input together with the text around it. When the
 * total size of all excerpts reaches this many bytes, further excerpts are made shorter.
 * They include only `SHORT_CONTEXT_BYTES` bytes on each side of the non-ASCII byte.
 */
const ENOUGH_BYTES = 800;
const SHORT_CONTEXT_BYTES = 4;
/**
 * The detector examines only short excerpts of the input, each around a non-ASCII byte. For
 * each non-ASCII byte value, the first 4 occurrences always get an excerpt.
 */
const PICKS_PER_BYTE = 4;
/**
 * The detector saves a short excerpt of the input around the first `PICKS_PER_BYTE`
 * occurrences of each non-ASCII byte value. After those, it saves this many more excerpts
 * for each different preceding byte. For example, the next `té` gets one more excerpt, and
 * so does the next `ré`.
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
   * A byte value that already has `PICKS_PER_BYTE` excerpts can still get extra excerpts, one
   * for each different byte that precedes it. This array counts the extra excerpts: index 1
   * for bytes that are part of valid UTF-8, and index 0 for other bytes.
   */
  private readonly pairPicks = [0, 0];

  /**
   * Saves the text around the non-ASCII byte `bytes[at]` as an excerpt for the detector to
   * score. The first `PICKS_PER_BYTE` occurrences of each byte value get an excerpt. A later
   * occurrence can get one only if it follows a new preceding byte.
   *
   * `origin` is the offset of `bytes` in the whole input.
   */
  consider(bytes: Uint8Array, at: number, origin: number, isUtf8: boolean): void {
    const key = isUtf8 ? bytes[at] - 0x80 : bytes[at];
    if (this.picksByByte[key] < PICKS_PER_BYTE) this.picksByByte[key]++;
    else {
      if (this.pairPicks[+isUtf8] >= MAX_PAIR_PICKS) return;
      // If the previous byte is an ASCII digit, treat it as `0`. For example, "1°" and "2°" then
      // count as the same pair of bytes.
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
 * Returns a copy of `excerpt`, a short piece of the input, with its multi-byte UTF-8
 * characters overwritten by spaces. A character that is cut off at either end of the
 * excerpt is overwritten too.
 *
 * There is one exception. Valid UTF-8 is kept if it is shorter than `LONG_RUN_BYTES` and is
 * next to a non-ASCII byte that is not valid UTF-8. Those bytes may really be in an
 * encoding such as Shift_JIS, which often forms valid UTF-8 by chance.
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
