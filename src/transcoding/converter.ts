// Decodes and encodes in one pass, for `transcode`, the streams and the command. The result does
// not depend on how the input is split into chunks, unless the stream option `live` is set. That
// option makes the `Reader` choose UTF-8 or a fallback code page without waiting for later chunks.
//
// `Converter` takes the input one block at a time, and applies the error mode to malformed bytes.
// Other objects do the rest of the work:
// - A `Reader` splits the block into segments.
// - A `Decoder` decodes a segment up to the next malformed sequence, and finds that sequence's end.
// - A `ChunkWriter` encodes the text, and applies the error policy to unmappable characters. It
//   holds back the last characters if the next chunk could change them, as a combining mark can.
// - A `ByteQueue` stores the output. Only the code that created the queue removes bytes from it.
//
// With WebAssembly, `transcodeRun` is a shortcut that converts bytes to bytes without a string. It
// stops at anything that it cannot convert, and the objects above then handle that part.
import { ChunkWriter } from '../codec/chunk-writer';
import { fillByteOf } from '../codec/fill-byte';
import { GROUP_HANDLER_REACH, groupHandlerOf } from '../codec/group-handler';
import { bytesIn } from '../contract/input-bytes';
import { ByteQueue } from '../kernel/byte-queue';
import { canTranscode, type TranscodeOutput, transcodeRun } from '../kernel/bytes-to-bytes';
import { TRANSCODE_BLOCK_BYTES } from '../kernel/layout';
import { NO_FILL } from '../page/entries';
import type { Decoder, Reader } from './format';
import { replaceMalformed } from './malformed';
import type { Plan } from './plan';

/**
 * The input is converted in blocks of this many bytes. A block and its copies fit in the CPU cache.
 * The block's text is also short enough to avoid V8's slower allocation of large strings.
 */
export const BLOCK_BYTES = 0xe000;
/** Up to this many bytes, JavaScript is faster than a call into WebAssembly. */
export const SHORT_RUN_BYTES = 32;
/**
 * A handler can read the text around an unmappable character. If malformed bytes are next to that
 * character, the handler finds U+FFFD in their place.
 */
const MALFORMED_NEIGHBOUR = '\ufffd';

export class Converter {
  /** The input that is not converted yet. It is a copy, so an error handler cannot change it. */
  private readonly unread = new ByteQueue();
  /** A view of the contents of `unread`, while they are being converted. */
  private block = this.unread.bytes;
  private isLast = false;
  private readonly output: TranscodeOutput;
  /** Encodes the text. It is `undefined` if the target has the faster method `writeUnchecked`. */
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
    // When `transcodeRun` stops at an unmappable character, it leaves at least `heldBackUnits` code
    // units before that character unwritten. With a group handler, this number is larger, because
    // the handler may replace the preceding text together with the unmappable character.
    const heldBackUnits = groupHandlerOf(target.repertoire, onUnmappable) ? GROUP_HANDLER_REACH : 1;
    this.output = { target: target.kernel, queue, fill, heldBackUnits };
    this.writer = target.writeUnchecked ? undefined : new ChunkWriter(target, onUnmappable, queue);
    if (writesBom) queue.push(target.bom);
  }

  /**
   * The number of characters and malformed sequences that were dropped or replaced. It can be too
   * low with `errors: 'replace'`, because the kernels write a fill byte without counting it.
   */
  get losses(): number {
    return this.malformedLosses + (this.writer?.losses ?? 0);
  }

  /**
   * Converts the next chunk. Unless `isLast` is set, the end of the chunk may be held back. Returns
   * the offset in the whole input of the first byte that is not converted yet.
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
    if (isLast) this.writer?.end();
    return this.writer?.waitingIndexes[0] ?? this.origin;
  }

  private convertBlock(): void {
    this.block = this.unread.bytes;
    let at = 0;
    while (at < this.block.length) {
      const { decoder, end } = this.reader.next(this.block, at, this.isLast);
      if (end <= at) break;
      if (decoder) this.convertSegment(decoder, at, end);
      at = end;
    }
    this.unread.drop(at);
    this.origin += at;
  }

  private convertSegment(decoder: Decoder, start: number, end: number): void {
    const { preserves } = this.plan.onMalformed.mode;
    let runLength = TRANSCODE_BLOCK_BYTES;
    for (let at = start; at < end; ) {
      const size = decoder.measure(this.block, at, preserves);
      if (size > 0) {
        at += this.convertRun(decoder, at, Math.min(at + runLength, end));
        runLength = Math.min(8 * runLength, TRANSCODE_BLOCK_BYTES);
      } else {
        const stop = size === 0 ? end : at - size;
        this.convertMalformed(decoder, at, stop, size === 0);
        at = stop;
        // Another error is likely to follow, so give `convertRun` only a few bytes next. It may
        // copy all the bytes that it gets, which is wasted work if it stops early.
        runLength = SHORT_RUN_BYTES;
      }
    }
  }

  /** Converts one or more well-formed characters, and returns the number of input bytes read. */
  private convertRun(decoder: Decoder, start: number, end: number): number {
    const { block, output, writer } = this;
    const { kernel } = decoder.format;
    const endsInput = this.isLast && end === block.length;
    const { read, hasWritten, text } =
      end - start > SHORT_RUN_BYTES && canTranscode(kernel)
        ? transcodeRun(kernel, block.subarray(start, end), output, writer?.waiting ?? '', endsInput)
        : decoder.read(block, start, end);
    if (hasWritten) writer?.discardWaiting();
    if (writer) writer.write(text, decoder.locate(text, this.origin + start + read));
    else if (text) this.plan.target.writeUnchecked?.(text, output.queue);
    return read;
  }

  private convertMalformed(decoder: Decoder, start: number, end: number, isCut: boolean): void {
    const { target, onMalformed } = this.plan;
    const { preserves } = onMalformed.mode;
    if (!preserves) this.writer?.flush(MALFORMED_NEIGHBOUR);
    const { name, unicodeForm } = decoder.format;
    if (preserves && unicodeForm && target.unicodeForm && name === target.name) {
      this.output.queue.append(this.block.subarray(start, end));
      return;
    }
    const losses = this.losses + 1;
    const sequence = { bytes: this.block, start, end, origin: this.origin, isCut };
    replaceMalformed(decoder, sequence, onMalformed, this.writeReplacement);
    // A malformed sequence must count as exactly one loss. If its replacement was unmappable,
    // `this.writer` has counted that too, so subtract what the writer has added.
    if (!preserves) this.malformedLosses += losses - this.losses;
  }

  private readonly writeReplacement = (text: string, index: number): void => {
    const { writer, plan } = this;
    if (!writer) plan.target.writeUnchecked?.(text, this.output.queue);
    // With `'preserve'`, `text` stands for malformed bytes that should be written back unchanged. A
    // plug-in must first check that they would not form a valid character with the next bytes. So
    // call `write`, which can wait for the next text. `writeIsolated` cannot wait.
    else if (plan.onMalformed.mode.preserves) writer.write(text, () => index);
    else writer.writeIsolated(text, index);
  };
}
