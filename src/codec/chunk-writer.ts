// Encodes text that arrives in chunks, with the same result as for the whole text.
// The end of a chunk is sometimes held back until the next chunk arrives, because that chunk may
// start with a combining mark, for example. This file decides how much text is held back, both for
// encoding streams and for transcoding.
import type { ErrorPolicy } from '../contract/arguments';
import type { ByteQueue } from '../kernel/byte-queue';
import { clusterEnd, clusterStart, isControl, previousCharacterStart } from './clusters';
import { GROUP_HANDLER_REACH } from './group-handler';
import type { IndexMapper, TextRange } from './replacements';
import type { Target } from './target';
import { Writer } from './writer';

const sameIndex: IndexMapper = (index) => index;

export class ChunkWriter {
  /** The text that is not written yet, because its bytes depend on the text that follows it. */
  waiting = '';
  /** The position in the whole input of each code unit of `waiting`. */
  readonly waitingIndexes: number[] = [];
  /** The last few characters that were written. Error handlers get them as context. */
  private before = '';
  private readonly writer: Writer;

  constructor(
    target: Target,
    private readonly policy: ErrorPolicy,
    queue: ByteQueue,
  ) {
    this.writer = new Writer(target, policy, queue);
  }

  /**
   * The number of characters that were dropped or replaced. With `errors: 'replace'` and a one-byte
   * replacement, the count can be too low, because the fast encoding loop writes such replacements
   * without counting them.
   */
  get losses(): number {
    return this.writer.losses;
  }

  /**
   * Adds a chunk, and writes all the text that does not depend on later chunks. The chunk must not
   * end inside a surrogate pair. `locate` converts an index in `chunk` to a position in the input.
   */
  write(chunk: string, locate: IndexMapper): void {
    const text = this.before + this.waiting + chunk;
    const start = this.before.length;
    const chunkStart = start + this.waiting.length;
    // With `normalize`, a letter is not written until all its combining marks have arrived. So
    // if the chunk has only combining marks, write nothing yet. `stableEnd` would give the same
    // answer, but it rescans all the waiting marks. For many such chunks, that takes quadratic
    // time.
    const hasOnlyCombiningMarks =
      this.writer.normalizes && clusterEnd(chunk, 0, chunk.length) === chunk.length;
    let end = !chunk || hasOnlyCombiningMarks ? start : this.stableEnd(text, start);
    if (end > start) {
      end = this.writer.writeOrThrow(this.rangeOf(text, locate), start, end, false);
      this.before = this.policy.handler
        ? text.slice(Math.max(end - GROUP_HANDLER_REACH, 0), end)
        : '';
      this.waiting = text.slice(end);
      this.waitingIndexes.splice(0, end - start);
    } else {
      this.waiting += chunk;
    }
    for (let at = Math.max(end, chunkStart); at < text.length; at++)
      this.waitingIndexes.push(locate(at - chunkStart));
  }

  /**
   * Writes the text that was held back for the next chunk. Call this method before malformed
   * input.
   *
   * @param neighbour - What error handlers see after the held-back text: `''` at the end of the
   *   input, or U+FFFD for malformed input. It is not written.
   */
  flush(neighbour: string): void {
    const { before, waiting } = this;
    if (waiting) {
      const range = this.rangeOf(before + waiting + neighbour, sameIndex);
      this.writer.writeOrThrow(range, before.length, before.length + waiting.length, true);
    }
    this.discardWaiting(neighbour);
  }

  /** Writes the text that was held back, and ends the output. */
  end(): void {
    this.flush('');
    this.writer.close();
  }

  /**
   * Forgets the text that was held back for the next chunk. Call it once that text is written.
   *
   * @param before - What error handlers will see as the text before the next chunk.
   */
  discardWaiting(before = ''): void {
    if (this.waiting) this.waitingIndexes.length = 0;
    this.waiting = '';
    this.before = before;
  }

  /**
   * Writes `text` immediately. An error handler sees none of the text around it. This is used for
   * the replacement of the malformed input at `index`. Call `flush` first, so that all earlier text
   * is written.
   */
  writeIsolated(text: string, index: number): void {
    const locate: IndexMapper = () => index;
    this.writer.writeOrThrow({ text, start: 0, end: text.length, locate }, 0, text.length, true);
  }

  /**
   * Wraps `text` in a `TextRange`, so that an error can report its position in the whole input.
   *
   * @param text - `this.before + this.waiting`, followed by a new chunk.
   * @param locateInChunk - Converts an index in the new chunk to a position in the whole input.
   */
  private rangeOf(text: string, locateInChunk: IndexMapper): TextRange {
    const { before, waitingIndexes } = this;
    const locate: IndexMapper = (index) =>
      waitingIndexes[index - before.length] ??
      locateInChunk(index - before.length - waitingIndexes.length);
    return { text, start: 0, end: text.length, locate };
  }

  /**
   * Returns the index up to which `text` can be written without seeing the next chunk. The result
   * is at least `minIndex`, which is where the unwritten text starts.
   */
  private stableEnd(text: string, minIndex: number): number {
    const { groupHandler, normalizes } = this.writer;
    if (groupHandler) return groupHandler.stableEnd(text, minIndex);
    if (!normalizes) return text.length;
    // Hold back the last base character and its combining marks, because the next chunk may add
    // more combining marks.
    const last = previousCharacterStart(text, text.length, minIndex);
    return isControl(text.charCodeAt(last)) ? text.length : clusterStart(text, last, minIndex);
  }
}
