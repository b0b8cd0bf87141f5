// Splits the input of a plug-in into segments. The reader cannot tell where a character ends
// without decoding it. So the reader decodes each segment in advance, and the segment's `Decoder`
// just returns the stored result.
import type { IndexMapper } from '../codec/replacements';
import type { RunResult } from '../kernel/bytes-to-bytes';
import type { Decoder, Format, Reader, Segment } from '../transcoding/format';
import type { Converted, Decode, State } from './engine';
import { type Cursor, endOfPrefix } from './prefix';
import { MIN_WINDOW, WINDOW_GROWTH_FACTOR } from './repeat';

/** The most bytes that an engine decodes at once. */
const MAX_WINDOW = 1 << 16;

/** The arguments with which the engine decoded a segment. `locate` needs them to decode again. */
interface DecodeCall {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly state: State;
  readonly isLast: boolean;
}

class ValidSegment implements Decoder {
  constructor(
    readonly format: Format,
    private readonly decode: Decode,
    private readonly call: DecodeCall,
    private readonly result: Converted<string>,
  ) {}

  measure(): number {
    return this.result.read;
  }

  read(): RunResult {
    return { read: this.result.read, hasWritten: false, text: this.result.output };
  }

  locate(_text: string, endOffset: number): IndexMapper {
    const { bytes, start, state } = this.call;
    let cursor: Cursor | undefined;
    return (index) => {
      if (!cursor || index < cursor.length) cursor = { at: start, length: 0, state };
      const at = endOfPrefix(this.decode, bytes, cursor, this.call, index);
      return endOffset - this.result.read + at - start;
    };
  }

  tryDecode(): string {
    return this.result.output;
  }
}

class InvalidSegment implements Decoder {
  constructor(
    readonly format: Format,
    private readonly size: number,
  ) {}

  measure(): number {
    return -this.size;
  }

  read(): RunResult {
    return { read: 0, hasWritten: false, text: '' };
  }

  locate(_text: string, endOffset: number): IndexMapper {
    return () => endOffset;
  }
}

export class PluginReader implements Reader {
  private state: State = undefined;
  /** The number of invalid bytes that the engine has found, but `next` has not yet returned. */
  private invalid = 0;
  /**
   * The most bytes to give the engine in the next call. An engine may process all these bytes even
   * if it then reports an early error. So the window shrinks after an error, to waste less work.
   */
  private window = MAX_WINDOW;

  constructor(
    private readonly format: Format,
    private readonly decode: Decode,
  ) {}

  next(bytes: Uint8Array, start: number, isLastBlock: boolean): Segment {
    const { format, decode, state } = this;
    while (!this.invalid) {
      const end = Math.min(start + this.window, bytes.length);
      const isLast = isLastBlock && end === bytes.length;
      const result = decode(bytes, start, end, state, isLast);
      const { read, invalid } = result;
      if (!read && !invalid && end === bytes.length) return { decoder: undefined, end: start };
      const window = WINDOW_GROWTH_FACTOR * (invalid ? read : this.window);
      this.window = Math.min(Math.max(window, MIN_WINDOW), MAX_WINDOW);
      this.invalid = invalid;
      if (read || invalid) this.state = result.state;
      if (!read) continue;
      const call = { bytes, start, end, state, isLast };
      return { decoder: new ValidSegment(format, decode, call, result), end: start + read };
    }
    const size = this.invalid;
    this.invalid = 0;
    return { decoder: new InvalidSegment(format, size), end: start + size };
  }
}
