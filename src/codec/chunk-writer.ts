// Encodes text that arrives in chunks, with the same result as for the whole text. The end of a
// chunk is held back if the next chunk could change how that end is encoded. For example, with the
// option `normalize`, a letter is held back because a combining mark may follow. With that option,
// there is no limit on how many combining marks are held back.
import type { ErrorPolicy } from '../contract/error-policy';
import type { ByteQueue } from '../kernel/byte-queue';
import { clusterEnd, clusterStart, isControl, previousCharacterStart } from './clusters';
import { GROUP_HANDLER_REACH } from './group-handler';
import type { IndexMapper, TextRange } from './replacements';
import type { Target } from './target';
import { Writer } from './writer';

const sameIndex: IndexMapper = (index) => index;

export class ChunkWriter {
  /** The text that is held back. */
  waiting = '';
  /** The position in the whole input of each code unit of `waiting`. */
  readonly waitingIndexes: number[] = [];
  /** The last few characters that were written, which error handlers see as the preceding text. */
  private before = '';
  private readonly writer: Writer;

  constructor(
    target: Target,
    private readonly policy: ErrorPolicy,
    queue: ByteQueue,
  ) {
    this.writer = new Writer(target, policy, queue);
  }

  /** Counts dropped and replaced characters. Replacements by a fill byte are not counted. */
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
    // A chunk of only combining marks leaves the last cluster unfinished, so nothing is written.
    // Calling `stableEnd` for each such chunk would rescan all held-back marks, in quadratic time.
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
   * Writes the text that is held back. `neighbour` is what error handlers see as the next
   * character. Pass `''` at the end of the input, or U+FFFD if malformed input follows.
   */
  flush(neighbour: string): void {
    const { before, waiting } = this;
    if (waiting) {
      const range = this.rangeOf(before + waiting + neighbour, sameIndex);
      this.writer.writeOrThrow(range, before.length, before.length + waiting.length, true);
    }
    this.discardWaiting(neighbour);
  }

  end(): void {
    this.flush('');
    this.writer.close();
  }

  /**
   * Forgets the held-back text. That text must already be written, for example by a kernel.
   * `before` is the text that error handlers will see in front of the next chunk.
   */
  discardWaiting(before = ''): void {
    if (this.waiting) this.waitingIndexes.length = 0;
    this.waiting = '';
    this.before = before;
  }

  /**
   * Writes `text`, which replaces the malformed input at position `index`. If `text` is itself
   * unmappable, the error handler sees no text around it. Call `flush` first.
   */
  writeIsolated(text: string, index: number): void {
    const locate: IndexMapper = () => index;
    this.writer.writeOrThrow({ text, start: 0, end: text.length, locate }, 0, text.length, true);
  }

  /**
   * Builds the `TextRange` for `text`, which must be `before + waiting + chunk`. `locateInChunk`
   * converts an index in `chunk` to a position in the whole input.
   */
  private rangeOf(text: string, locateInChunk: IndexMapper): TextRange {
    const { before, waitingIndexes } = this;
    const locate: IndexMapper = (index) =>
      waitingIndexes[index - before.length] ??
      locateInChunk(index - before.length - waitingIndexes.length);
    return { text, start: 0, end: text.length, locate };
  }

  /**
   * Returns the index from which `text` must be held back. No later chunk can change how the text
   * before that index is encoded. The result is at least `minIndex`.
   */
  private stableEnd(text: string, minIndex: number): number {
    const { groupHandler, normalizes } = this.writer;
    if (groupHandler) return groupHandler.stableEnd(text, minIndex);
    if (!normalizes) return text.length;
    // Hold back the last cluster, because the next chunk may add combining marks to it.
    const last = previousCharacterStart(text, text.length, minIndex);
    return isControl(text.charCodeAt(last)) ? text.length : clusterStart(text, last, minIndex);
  }
}
