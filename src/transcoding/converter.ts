// Converts bytes to bytes, for `transcode`, the streams and the command-line tool. The result does
// not depend on how the input is split into chunks. Well-formed input is written in the target
// encoding, and each malformed sequence is handled as the `errors` option says.
import { ChunkWriter } from '../codec/chunk-writer';
import { replacementForByte } from '../codec/decode';
import { GROUP_HANDLER_REACH, groupHandlerOf } from '../codec/group-handler';
import { fillByteOf, type IndexMapper } from '../codec/replacements';
import { bytesIn } from '../contract/arguments';
import { ByteQueue } from '../kernel/byte-queue';
import { canTranscode, type TranscodeOutput, transcodeRun } from '../kernel/bytes-to-bytes';
import { TRANSCODE_BLOCK_BYTES } from '../kernel/layout';
import { NO_FILL } from '../page/entries';
import type { Format, UnicodeFormat } from './formats';
import type { Plan } from './plan';
import type { Reader } from './readers';

/**
 * The input is converted in blocks of at most this many bytes. At this size a block and its copies
 * fit in the CPU cache, and V8 does not allocate its text as a large object.
 */
export const BLOCK_BYTES = 0xe000;
/**
 * A piece of input of up to this many bytes is converted in JavaScript, because a call into
 * WebAssembly would be slower.
 */
export const SHORT_RUN_BYTES = 32;
/**
 * An error handler is told which characters come `before` and `after` an unmappable character. If
 * the input on one side is malformed, the handler gets this character (U+FFFD) for that side.
 */
const MALFORMED_NEIGHBOUR = '\ufffd';

/**
 * Returns a function that converts an index in `text` to a byte offset in the input. `text` was
 * decoded from the encoding `format`. `endOffset` is the offset just after its last byte.
 */
function locateIn(format: Format, text: string, endOffset: number): IndexMapper {
  let [at, offset] = [text.length, endOffset];
  return (index) => {
    if (format.fixedWidth) return endOffset - format.fixedWidth * (text.length - index);
    while (at > index) offset -= format.widthOf(text.charCodeAt(--at));
    while (at < index) offset += format.widthOf(text.charCodeAt(at++));
    return offset;
  };
}

export class Converter {
  /** The input that is not converted yet. It is a copy, so an error handler cannot change it. */
  private readonly unread = new ByteQueue();
  /** The bytes that are being converted now. This is a view of the contents of `unread`. */
  private block = this.unread.bytes;
  /** Whether `block` is the last block of the input. */
  private isLast = false;
  private readonly output: TranscodeOutput;
  /** Writes text in the target code page. It is `undefined` if the target is UTF-8 or UTF-16. */
  private readonly writer: ChunkWriter | undefined;
  private malformedLosses = 0;

  /** `origin` is the offset that errors report for the first byte of the first chunk. */
  constructor(
    private readonly reader: Reader,
    private readonly plan: Omit<Plan, 'source' | 'fallback'>,
    queue: ByteQueue,
    private origin = 0,
  ) {
    const { target, onUnmappable, writesBom } = plan;
    const fill = target.page ? fillByteOf(target.page, onUnmappable) : NO_FILL;
    // The error handler needs the text just before an unmappable character. So when
    // `transcodeRun` stops at such a character, it returns the last `heldBackUnits` code units
    // as text instead of writing them. `transliterate` needs up to `GROUP_HANDLER_REACH` code
    // units. Other handlers need only one.
    const heldBackUnits =
      target.page && groupHandlerOf(target.page, onUnmappable) ? GROUP_HANDLER_REACH : 1;
    this.output = { target, queue, fill, heldBackUnits };
    this.writer = target.page && new ChunkWriter(target.page, onUnmappable, queue);
    if (writesBom && !target.page) queue.push(target.bom);
  }

  /**
   * The number of characters and malformed sequences that were dropped or replaced. The count can
   * be too low with `errors: 'replace'` and a one-byte replacement such as `?`. The fast encoding
   * loops write that byte for unmappable characters without counting them.
   */
  get losses(): number {
    return this.malformedLosses + (this.writer?.losses ?? 0);
  }

  /**
   * Converts the next chunk of the input. Set `isLast` for the final chunk. The end of any other
   * chunk may be held back until the next call, for example if it is half of a character.
   *
   * Returns the offset in the whole input of the first byte that is not converted yet.
   */
  write(chunk: Uint8Array, isLast: boolean): number {
    const { length } = chunk;
    let at = 0;
    do {
      const end = Math.min(at + BLOCK_BYTES, length);
      this.unread.append(bytesIn(chunk, at, end));
      this.isLast = isLast && end === length;
      this.convertBlock();
      at = end;
    } while (at < length);
    if (isLast) this.writer?.flush('');
    return this.writer?.waitingIndexes[0] ?? this.origin;
  }

  private convertBlock(): void {
    this.block = this.unread.bytes;
    let at = 0;
    while (at < this.block.length) {
      const { format, end } = this.reader.next(this.block, at, this.isLast);
      if (end <= at) break;
      if (format) this.convertSegment(format, at, end);
      at = end;
    }
    this.unread.drop(at);
    this.origin += at;
  }

  private convertSegment(format: Format, start: number, end: number): void {
    let runLength = TRANSCODE_BLOCK_BYTES;
    for (let at = start; at < end; ) {
      const size = format.measure(this.block, at);
      if (size > 0) {
        at += this.convertRun(format, at, Math.min(at + runLength, end));
        runLength = Math.min(8 * runLength, TRANSCODE_BLOCK_BYTES);
      } else {
        const stop = size === 0 ? end : at - size;
        this.convertMalformed(format, at, stop, size === 0);
        at = stop;
        // Another error is likely to follow soon, so pass only a few bytes to `convertRun` next. It
        // may copy all the bytes that it gets, which is wasted work if it stops early.
        runLength = SHORT_RUN_BYTES;
      }
    }
  }

  /**
   * Converts one or more well-formed characters from `start` on, and returns their size in bytes.
   */
  private convertRun(format: Format, start: number, end: number): number {
    const { block, output, writer } = this;
    const endsInput = this.isLast && end === block.length;
    const { read, hasWritten, text } =
      end - start > SHORT_RUN_BYTES && canTranscode(format)
        ? transcodeRun(format, block.subarray(start, end), output, writer?.waiting ?? '', endsInput)
        : format.read(block, start, end);
    if (hasWritten) writer?.discardWaiting();
    if (writer) writer.write(text, locateIn(format, text, this.origin + start + read));
    else (output.target as UnicodeFormat).write(text, output.queue);
    return read;
  }

  private convertMalformed(format: Format, start: number, end: number, isCut: boolean): void {
    const { target, onMalformed } = this.plan;
    this.writer?.flush(MALFORMED_NEIGHBOUR);
    if (onMalformed.errors === 'preserve') {
      const sequence = this.block.subarray(start, end);
      if (format === target && !format.page) this.output.queue.append(sequence);
      else this.writeReplacement(format.preserve(sequence), (index) => this.origin + start + index);
      return;
    }
    const cause = isCut ? 'starts an incomplete character in' : 'is malformed in';
    const losses = this.losses + 1;
    // A handler function is called for every byte of the sequence. A named error mode such as
    // 'replace' applies once to the whole sequence.
    const stop = typeof onMalformed.errors === 'function' ? end : start + 1;
    for (let at = start; at < stop; at++) {
      const problem = { encoding: format.name, index: this.origin + at, byte: this.block[at] };
      const text = replacementForByte(problem, onMalformed, format.page ? undefined : cause);
      if (text) this.writeReplacement(text, () => problem.index);
    }
    // Count the malformed sequence as exactly one loss. If the replacement text could not be
    // encoded, `this.writer` has already counted losses for it. The subtraction cancels those,
    // so that `this.losses` ends up 1 higher than before the loop.
    this.malformedLosses += losses - this.losses;
  }

  private writeReplacement(text: string, locate: IndexMapper): void {
    if (this.writer) this.writer.writeIsolated(text, locate);
    else (this.output.target as UnicodeFormat).write(text, this.output.queue);
  }
}
