// Encodes text with a plug-in's engine, in two phases:
// 1. `run` encodes up to the first unmappable character, but stores nothing. Its result is a "run".
// 2. `commit` adds the run's bytes to the output queue, and saves the engine's state.
//
// Sometimes only the start of a run is wanted, or only the start fits in `maxBytes`. `commit` then
// encodes that part of the text again. `commit` always leaves room for the bytes that `close`
// writes at the end of the output, such as the final `-` in UTF-7.
import { codePointIn, isCombiningMark } from '../codec/clusters';
import type { EncodedRun, Encoder, WriteStop } from '../codec/target';
import type { ByteQueue } from '../kernel/byte-queue';
import { ENCODE_BLOCK_UNITS } from '../kernel/text-to-bytes';
import { type Converted, closingBytes, type Encode, type Engine, type State } from './engine';
import { endOfPrefix } from './prefix';

interface PluginRun extends EncodedRun {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly isLast: boolean;
  readonly result: Converted<Uint8Array>;
}

export class PluginEncoder implements Encoder {
  readonly maxRunUnits = ENCODE_BLOCK_UNITS;
  /** The engine's state after it has produced all the bytes that were added to `queue`. */
  private state: State = undefined;

  /**
   * `encode` is the engine's own function. `encodeRun` is normally the same function. With
   * `errors: 'preserve'`, `encodeRun` also turns lone surrogates back into the invalid bytes that
   * they stand for.
   */
  constructor(
    private readonly engine: Engine,
    private readonly encode: Encode,
    private readonly encodeRun: Encode,
    private readonly queue: ByteQueue,
  ) {}

  run(text: string, start: number, end: number, isLast: boolean): PluginRun {
    let result = this.encodeRun(text, start, end, this.state, isLast);
    if (!result.invalid && this.mayChangeLetter(text, start + result.read, end))
      result = this.encodeRun(text, start, start, this.state, false);
    const reached = start + result.read;
    const needsMore = reached < end && !result.invalid;
    const { length } = result.output;
    return { reached, length, losses: 0, needsMore, text, start, end, isLast, result };
  }

  canEndAt({ text, start }: PluginRun, index: number): boolean {
    return !this.encodeRun(text, start, index, this.state, true).invalid;
  }

  commit(run: PluginRun, end: number, maxBytes: number): number {
    const { text, start } = run;
    const isWhole = end === run.reached;
    const result = isWhole ? run.result : this.encodeRun(text, start, end, this.state, true);
    if (this.addIfFits(result, maxBytes)) return end;

    const cursor = { at: start, length: 0, state: this.state };
    const capacity = this.queue.length + maxBytes;
    return endOfPrefix(
      this.encodeRun,
      text,
      cursor,
      isWhole ? run : { end, isLast: true },
      maxBytes,
      (step) => this.addIfFits(step, capacity - this.queue.length),
    );
  }

  writeReplacement(text: string, maxBytes: number): WriteStop {
    const result = this.encode(text, 0, text.length, this.state, true);
    if (result.invalid) return 'unmappable';
    return this.addIfFits(result, maxBytes) ? 'done' : 'full';
  }

  close(): void {
    this.queue.append(closingBytes(this.engine, this.state));
  }

  /**
   * Returns `true` if the text from `at` to `end` starts with a combining mark and contains an
   * unmappable character. The mark belongs to the letter before `at`, and the error policy may
   * replace the letter and the mark together. So `run` must not encode that letter yet.
   */
  private mayChangeLetter(text: string, at: number, end: number): boolean {
    if (at === end || !isCombiningMark(codePointIn(text, at, end))) return false;
    return this.encode(text, at, end, undefined, true).invalid > 0;
  }

  private addIfFits({ output, state }: Converted<Uint8Array>, maxBytes: number): boolean {
    const isLimited = maxBytes !== Infinity;
    if (isLimited && output.length + closingBytes(this.engine, state).length > maxBytes)
      return false;
    this.queue.append(output);
    this.state = state;
    return true;
  }
}
