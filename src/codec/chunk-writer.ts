// Encodes text that arrives in chunks to a code page, with the same result as for the whole text.
// The end of a chunk sometimes has to wait for the next chunk. This file decides how much text
// waits, both for encoding streams and for transcoding.
import type { ErrorPolicy } from '../contract/arguments';
import type { ByteQueue } from '../kernel/byte-queue';
import type { Page } from '../page/page';
import { clusterEnd, clusterStart, isControl, previousCharacterStart } from './clusters';
import { GROUP_HANDLER_REACH } from './group-handler';
import { PageWriter } from './page-writer';
import type { IndexMapper, TextRange } from './replacements';

const sameIndex: IndexMapper = (index) => index;

export class ChunkWriter {
  /** The text that is not written yet, because its bytes depend on the text that follows it. */
  waiting = '';
  /** The position in the whole input of each code unit of `waiting`. */
  readonly waitingIndexes: number[] = [];
  /** The end of the text that is already written. Error handlers get it as context. */
  private before = '';
  private readonly writer: PageWriter;

  constructor(
    private readonly page: Page,
    private readonly policy: ErrorPolicy,
    queue: ByteQueue,
  ) {
    this.writer = new PageWriter(page, policy, queue);
  }

  /** The number of characters that were dropped or replaced, as counted by `PageWriter.losses`. */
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
    // A chunk that has only combining marks cannot complete the waiting cluster. Scanning a long
    // run of combining marks again for every such chunk would take quadratic time.
    const hasOnlyCombiningMarks =
      this.policy.normalize && clusterEnd(chunk, 0, chunk.length) === chunk.length;
    const end = !chunk || hasOnlyCombiningMarks ? start : this.stableEnd(text, start);
    if (end > start) {
      this.writer.writeOrThrow(this.rangeOf(text, locate), start, end);
      const hasHandler = typeof this.policy.errors === 'function';
      this.before = hasHandler ? text.slice(Math.max(end - GROUP_HANDLER_REACH, 0), end) : '';
      this.waiting = text.slice(end);
      this.waitingIndexes.splice(0, end - start);
    } else {
      this.waiting += chunk;
    }
    for (let at = Math.max(end, chunkStart); at < text.length; at++)
      this.waitingIndexes.push(locate(at - chunkStart));
  }

  /**
   * Writes the waiting text. Call this method at the end of the input, or before malformed input.
   * `neighbour` is not written. Error handlers see it after the waiting text and before the next
   * chunk.
   */
  flush(neighbour: string): void {
    const { before, waiting } = this;
    if (waiting) {
      const range = this.rangeOf(before + waiting + neighbour, sameIndex);
      this.writer.writeOrThrow(range, before.length, before.length + waiting.length);
    }
    this.discardWaiting(neighbour);
  }

  /**
   * Discards the waiting text, after it has been written by `flush` or by a transcoding kernel.
   * Error handlers will see `before` as the text that precedes the next chunk.
   */
  discardWaiting(before = ''): void {
    if (this.waiting) this.waitingIndexes.length = 0;
    this.waiting = '';
    this.before = before;
  }

  /**
   * Writes `text` at once and without any context, such as the replacement for malformed input.
   * Call `flush` first, so that no text is waiting.
   */
  writeIsolated(text: string, locate: IndexMapper): void {
    this.writer.writeOrThrow({ text, start: 0, end: text.length, locate }, 0, text.length);
  }

  /**
   * Returns all of `text` as a range. `text` must consist of `this.before`, `this.waiting` and a
   * new chunk. `locateInChunk` converts an index in that chunk to a position in the whole input.
   */
  private rangeOf(text: string, locateInChunk: IndexMapper): TextRange {
    const { before, waitingIndexes } = this;
    const locate: IndexMapper = (index) =>
      waitingIndexes[index - before.length] ??
      locateInChunk(index - before.length - waitingIndexes.length);
    return { text, start: 0, end: text.length, locate };
  }

  /** Returns the index up to which `text` is encoded in the same way, whatever text follows it. */
  private stableEnd(text: string, minIndex: number): number {
    const { groupHandler } = this.writer;
    if (groupHandler) return groupHandler.stableEnd(text, minIndex);
    const { errors, normalize } = this.policy;
    const last = previousCharacterStart(text, text.length, minIndex);
    const codePoint = text.codePointAt(last) as number;
    // The next chunk may add combining marks to the last cluster.
    if (normalize && !isControl(codePoint)) return clusterStart(text, last, minIndex);
    // An error handler must be told which character follows an unmappable character.
    const isUnmappable = this.page.byteOf(codePoint) === undefined;
    return isUnmappable && typeof errors === 'function' ? last : text.length;
  }
}
