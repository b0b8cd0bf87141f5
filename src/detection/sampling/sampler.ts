// Reads an input of any size in chunks, and keeps only the "sample": the byte counts, short
// excerpts and other facts that detection needs.
import { bytesIn } from '../../contract/input-bytes';
import { ByteQueue } from '../../kernel/byte-queue';
import { measureUtf8 } from '../../kernel/utf8';
import { endOfRun } from '../../transcoding/utf8-likelihood';
import { type Dbf, findDbf, isTextAt } from '../structure/dbf';
import { declaredLabel } from '../structure/declarations';
import { findSauce, MAX_SAUCE_BYTES } from '../structure/sauce';
import { hasSevenBitCjk } from '../structure/seven-bit-cjk';
import { findEightBitLine } from '../structure/utf16';
import { CONTEXT_BYTES, type Excerpt, ExcerptPicker } from './excerpt';
import { type Place, type Utf8Run, Utf8RunPicker } from './utf8-runs';

/** How many bytes at the start are tested for UTF-16, and searched for a declaration. */
const HEAD_BYTES = 8192;
/**
 * The buffer is scanned each time it holds this many bytes. Scanning at fixed offsets makes the
 * sample independent of the chunk sizes. This size fits the header of any dBASE (DBF) table.
 */
export const BUFFER_BYTES = 1 << 17;
/** Consecutive non-ASCII UTF-8 characters are processed in pieces of at most this many bytes. */
const MAX_RUN_BYTES = 8192;
const CTRL_Z = 0x1a;

/**
 * Tells `scan` what to do if the bytes end with what looks like the start of a UTF-8 character.
 * - `open`: leave those bytes for the next scan, because more input may complete the character.
 * - `pause`: count those bytes as malformed. The caller knows that no later input completes them.
 * - `last`: record those bytes as `cutSequence`, because the input has ended.
 */
type Ending = 'open' | 'pause' | 'last';

/**
 * A summary of an input. It does not cover the bytes that were skipped with `Sampler.skip`.
 *
 * Some fields leave out the "trailer", which is any data after the end of the text. A trailer is
 * padding (NUL or Ctrl-Z bytes), or a SAUCE record (the metadata of ANSI art).
 */
export interface Sample {
  /** The start of the input, at most `HEAD_BYTES` long. */
  readonly head: Uint8Array;
  /** The number of bytes in the input, without the trailer. */
  readonly length: number;
  /** How often each byte value occurs in the input, without the trailer. */
  readonly counts: Float64Array;
  /** The byte values that occur anywhere, including in the trailer. */
  readonly present: readonly number[];
  readonly excerpts: readonly Excerpt[];
  readonly runs: readonly Utf8Run[];
  /** The first byte that is malformed as UTF-8. */
  readonly malformed: Place | undefined;
  /** If the input ends in the middle of a UTF-8 character, the bytes of that partial character. */
  readonly cutSequence: Pick<Utf8Run, 'bytes' | 'before'> | undefined;
  readonly hasSevenBitCjk: boolean;
  /** Whether some line looks like 8-bit text, such as ASCII, and is unlikely to be UTF-16. */
  readonly hasEightBitLine: boolean;
  /** The label that the input declares for itself, for example in an XML declaration. */
  readonly declared: string | undefined;
  /**
   * Whether the input is a dBASE table or a PDF, or has a NUL byte before its final padding. Such
   * files can rely on byte offsets, which a conversion to another encoding would change.
   */
  readonly hasBinaryStructure: boolean;
  /** The byte values in the trailer. The list is empty unless the trailer has a SAUCE record. */
  readonly sauceBytes: readonly number[];
}

/**
 * Tallies bytes in `counts`. It begins at `start`, and stops at a non-ASCII byte or at `end`.
 * Returns the index at which it stopped.
 */
function countAscii(counts: Float64Array, bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (; at < end && bytes[at] < 0x80; at++) counts[bytes[at]]++;
  return at;
}

export class Sampler {
  /**
   * Holds the input from offset `origin` on. The bytes before index `scanned` have already been
   * counted, and are kept only so that an excerpt can include them.
   */
  private readonly buffer = new ByteQueue();
  private origin = 0;
  private scanned = 0;
  private skipped = 0;
  private head: Uint8Array | undefined = undefined;
  private dbf: Dbf | undefined = undefined;
  private readonly counts = new Float64Array(256);
  private readonly excerptPicker = new ExcerptPicker();
  private readonly runPicker = new Utf8RunPicker((index) => this.placeOf(index));
  private malformed: Place | undefined = undefined;
  private cutSequence: Sample['cutSequence'] = undefined;
  private hasSevenBitCjk = false;
  private hasEightBitLine = false;

  add(chunk: Uint8Array): this {
    const { buffer } = this;
    for (let at = 0, { length } = chunk; at < length; ) {
      const end = Math.min(at + BUFFER_BYTES - buffer.length, length);
      buffer.append(bytesIn(chunk, at, end));
      at = end;
      if (buffer.length < BUFFER_BYTES) break;
      // Do not scan the last bytes yet. They may be the trailer, if the input turns out to end
      // here.
      this.scan(this.textInBuffer(), BUFFER_BYTES - MAX_SAUCE_BYTES - CONTEXT_BYTES, 'open');
      const dropped = Math.max(this.scanned - CONTEXT_BYTES, 0);
      buffer.drop(dropped);
      this.origin += dropped;
      this.scanned -= dropped;
    }
    return this;
  }

  /** Records that the caller left out `count` bytes, so that later positions are still right. */
  skip(count: number): void {
    if (this.scanned < this.buffer.length) this.sample(false);
    this.skipped += count;
  }

  /**
   * Returns a summary of the input so far. Set `isLast` if the input has ended, and do not call
   * `add` afterwards. Without `isLast`, the input so far must not stop inside a valid UTF-8
   * character, because that character would count as malformed.
   */
  sample(isLast: boolean): Sample {
    const bytes = this.textInBuffer();
    const sauce = findSauce(bytes);
    let end = sauce?.start ?? bytes.length;
    const earliestTrailer = Math.max(this.scanned, bytes.length - MAX_SAUCE_BYTES);
    while (end > earliestTrailer && (bytes[end - 1] === 0 || bytes[end - 1] === CTRL_Z)) end--;
    this.scan(bytes.subarray(0, end), end, isLast ? 'last' : 'pause');

    const { counts, dbf } = this;
    const trailer = new Set(isLast ? bytes.subarray(end) : []);
    const present: number[] = [];
    for (let byte = 0; byte < 256; byte++)
      if (counts[byte] || (trailer.size && trailer.has(byte))) present.push(byte);
    const head = this.head as Uint8Array;
    const isPdf = String.fromCharCode(...head.subarray(0, 5)) === '%PDF-';
    return {
      head,
      length: this.origin + this.scanned,
      counts,
      present,
      excerpts: this.excerptPicker.excerpts,
      runs: this.runPicker.runs,
      malformed: this.malformed,
      cutSequence: this.cutSequence,
      hasSevenBitCjk: this.hasSevenBitCjk,
      hasEightBitLine: this.hasEightBitLine,
      declared: dbf ? dbf.label : (sauce?.label ?? declaredLabel(head)),
      hasBinaryStructure: !!dbf || isPdf || counts[0] > 0,
      sauceBytes: sauce ? [...trailer] : [],
    };
  }

  /** Returns the buffered bytes. In a dBASE table, spaces overwrite the bytes that are not text. */
  private textInBuffer(): Uint8Array {
    const { bytes } = this.buffer;
    if (!this.head) this.dbf = findDbf(bytes);
    const { dbf, origin } = this;
    for (let at = this.scanned; dbf && at < bytes.length; at++)
      if (bytes[at] === 0 || !isTextAt(dbf, origin + at)) bytes[at] = 0x20;
    this.head ??= new Uint8Array(bytes.subarray(0, HEAD_BYTES));
    return bytes;
  }

  private placeOf(index: number): Place {
    const line = this.skipped ? undefined : this.counts[0x0a] + 1;
    return { offset: this.origin + this.skipped + index, line };
  }

  /**
   * Adds the unscanned bytes before index `end` to the sample. Consecutive non-ASCII UTF-8
   * characters are scanned together, even if they continue past `end`.
   */
  private scan(bytes: Uint8Array, end: number, ending: Ending): void {
    const { counts, excerptPicker, origin } = this;
    const escapesBefore = counts[0x1b] + counts[0x7e];
    this.hasEightBitLine ||= findEightBitLine(bytes, this.scanned) < end;
    let at = this.scanned;
    while (at < end) {
      at = countAscii(counts, bytes, at, end);
      if (at === end) break;
      const size = measureUtf8(bytes, at, bytes.length, false);
      if (size === 0 && ending === 'open') break;
      let pieceEnd = at + 1;
      if (size > 0) {
        pieceEnd = endOfRun(bytes, at, Math.min(at + MAX_RUN_BYTES, bytes.length));
        this.runPicker.consider(bytes, at, pieceEnd);
      } else if (size === 0 && ending === 'last') {
        pieceEnd = bytes.length;
        this.cutSequence = {
          bytes: new Uint8Array(bytes.subarray(at)),
          before: bytes[at - 1] ?? 0,
        };
      } else this.malformed ??= this.placeOf(at);
      for (; at < pieceEnd; at++) {
        counts[bytes[at]]++;
        excerptPicker.consider(bytes, at, origin, size > 0);
      }
    }
    this.scanned = at;
    excerptPicker.fill(bytes, origin);
    // The encodings ISO 2022 and HZ write CJK text in ASCII bytes, after escapes that start with
    // ESC or `~`. So search only if the input is all ASCII so far, and this scan found ESC or `~`.
    if (!excerptPicker.excerpts.length && counts[0x1b] + counts[0x7e] > escapesBefore)
      this.hasSevenBitCjk ||= hasSevenBitCjk(bytes);
  }
}
