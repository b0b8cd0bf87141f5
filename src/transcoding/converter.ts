// Converts bytes to bytes, in any chunking: a reader's runs go to a writer, and each malformed piece
// between them goes to the error mode. All that a conversion remembers is in its converter.
import { ChunkWriter } from '../codec/chunk-writer';
import { substituteByte } from '../codec/decode';
import { SPELLER_REACH, spellerOf } from '../codec/speller';
import { fillOf, type Locate } from '../codec/substitutes';
import { bytesIn } from '../contract/arguments';
import { canTranscode, type Outlet, transcodeRun } from '../kernel/bytes-to-bytes';
import { TRANSCODE_BLOCK } from '../kernel/layout';
import { Sink } from '../kernel/sink';
import { NO_FILL } from '../page/entries';
import type { Format, UnicodeFormat } from './formats';
import type { Plan } from './plan';
import type { Reader } from './readers';

/** Small enough that a block and its copies stay in the cache, and its text is a small string. */
export const BLOCK = 0xe000;
/** Up to this many bytes, plain JavaScript is done before a kernel has started. */
export const SHORT_RUN = 32;
/** What a handler is told of a neighbour that is malformed. */
const MALFORMED = '\ufffd';

/** Finds a text's units among the source's bytes, by counting from the offset where it ended. */
function locateIn(format: Format, text: string, endOffset: number): Locate {
  let [at, offset] = [text.length, endOffset];
  return (index) => {
    if (format.evenWidth) return endOffset - format.evenWidth * (text.length - index);
    while (at > index) offset -= format.widthOf(text.charCodeAt(--at));
    while (at < index) offset += format.widthOf(text.charCodeAt(at++));
    return offset;
  };
}

export class Converter {
  /** Our own copy of the input that is yet to be read, so that nobody can change it meanwhile. */
  private readonly unread = new Sink();
  /** The part of that copy which is being converted, and whether the input ends with it. */
  private block = this.unread.bytes;
  private isLast = false;
  private readonly outlet: Outlet;
  /** Missing for a Unicode target, which lacks no character and so has nothing to wait for. */
  private readonly writer: ChunkWriter | undefined;
  private malformedLosses = 0;

  /** `origin` is the position of the first byte in the whole input. */
  constructor(
    private readonly reader: Reader,
    private readonly plan: Omit<Plan, 'source' | 'fallback'>,
    sink: Sink,
    private origin = 0,
  ) {
    const { target, onMissing, writesBom } = plan;
    const fill = target.page ? fillOf(target.page, onMissing) : NO_FILL;
    // The kernel leaves the writer as much before a fault as a handler may see.
    const margin = target.page && spellerOf(target.page, onMissing) ? SPELLER_REACH : 1;
    this.outlet = { target, sink, fill, margin };
    this.writer = target.page && new ChunkWriter(target.page, onMissing, sink);
    if (writesBom && !target.page) sink.push(target.bom);
  }

  /** How many characters and malformed pieces were dropped or replaced, other than by the fill byte. */
  get losses(): number {
    return this.malformedLosses + (this.writer?.losses ?? 0);
  }

  /** Converts all that does not have to wait for more, and returns the position where that ends. */
  write(chunk: Uint8Array, isLast: boolean): number {
    const { length } = chunk;
    let at = 0;
    do {
      const end = Math.min(at + BLOCK, length);
      this.unread.append(bytesIn(chunk, at, end));
      this.isLast = isLast && end === length;
      this.convertBlock();
      at = end;
    } while (at < length);
    if (isLast) this.writer?.flush('');
    return this.writer?.waitingAt[0] ?? this.origin;
  }

  private convertBlock(): void {
    this.block = this.unread.bytes;
    let at = 0;
    while (at < this.block.length) {
      const { format, end } = this.reader.next(this.block, at, this.isLast);
      if (end <= at) break;
      if (format) this.convertStretch(format, at, end);
      at = end;
    }
    this.unread.drop(at);
    this.origin += at;
  }

  private convertStretch(format: Format, start: number, end: number): void {
    let stride = TRANSCODE_BLOCK;
    for (let at = start; at < end; ) {
      const size = format.measure(this.block, at);
      if (size > 0) {
        at += this.convertRun(format, at, Math.min(at + stride, end));
        stride = Math.min(8 * stride, TRANSCODE_BLOCK);
      } else {
        const stop = size === 0 ? end : at - size;
        this.convertMalformed(format, at, stop, size === 0);
        at = stop;
        // Another fault may be near, and the kernel would copy a long stride in vain.
        stride = SHORT_RUN;
      }
    }
  }

  /** Converts well-formed characters from `start` on, at least one, and returns their size. */
  private convertRun(format: Format, start: number, end: number): number {
    const { block, outlet, writer } = this;
    const endsInput = this.isLast && end === block.length;
    const { read, hasWritten, text } =
      end - start > SHORT_RUN && canTranscode(format)
        ? transcodeRun(format, block.subarray(start, end), outlet, writer?.waiting ?? '', endsInput)
        : format.read(block, start, end);
    if (hasWritten) writer?.forget();
    if (writer) writer.write(text, locateIn(format, text, this.origin + start + read));
    else (outlet.target as UnicodeFormat).write(text, outlet.sink);
    return read;
  }

  private convertMalformed(format: Format, start: number, end: number, isCut: boolean): void {
    const { target, onMalformed } = this.plan;
    this.writer?.flush(MALFORMED);
    if (onMalformed.errors === 'preserve') {
      const piece = this.block.subarray(start, end);
      if (format === target && !format.page) this.outlet.sink.append(piece);
      else this.writeSubstitute(format.preserve(piece), (index) => this.origin + start + index);
      return;
    }
    const fault = isCut ? 'begins a sequence that is cut short in' : 'is malformed in';
    const losses = this.losses + 1;
    // A handler sees every byte, so that it can keep them all; a mode replaces the piece once.
    const stop = typeof onMalformed.errors === 'function' ? end : start + 1;
    for (let at = start; at < stop; at++) {
      const problem = { encoding: format.name, index: this.origin + at, byte: this.block[at] };
      const text = substituteByte(problem, onMalformed, format.page ? undefined : fault);
      if (text) this.writeSubstitute(text, () => problem.index);
    }
    // U+FFFD may itself have been replaced in the target: that is still one loss.
    this.malformedLosses += losses - this.losses;
  }

  private writeSubstitute(text: string, locate: Locate): void {
    if (this.writer) this.writer.writeApart(text, locate);
    else (this.outlet.target as UnicodeFormat).write(text, this.outlet.sink);
  }
}
