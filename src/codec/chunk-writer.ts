// Encodes text that arrives in chunks to a code page, with the same result as for the whole text.
// The end of a chunk is sometimes held back until the next chunk arrives, because that chunk may
// start with a combining mark, for example. This file decides how much text is held back, both for
// encoding streams and for transcoding.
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
    // With `normalize`, a letter is held back until all its combining marks have arrived. If this
    // chunk has only combining marks, more may follow, so nothing is written. Scanning the
    // held-back text again for every such chunk would take quadratic time.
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
   * Writes the text that was held back for the next chunk. Call this method at the end of the
   * input, or before malformed input.
   *
   * `neighbour` is only context for error handlers, and is not written. Handlers see it as the text
   * between the held-back text and the next chunk, such as U+FFFD for malformed input.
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
   * Forgets the text that was held back for the next chunk. Call this method after that text has
   * been written, either by `flush` or directly by the transcoder. Error handlers will see `before`
   * as the text that precedes the next chunk.
   */
  discardWaiting(before = ''): void {
    if (this.waiting) this.waitingIndexes.length = 0;
    this.waiting = '';
    this.before = before;
  }

  /**
   * Writes `text` immediately. An error handler sees none of the text around it. This is used for
   * the replacement of malformed input. Call `flush` first, so that all earlier text is written.
   */
  writeIsolated(text: string, locate: IndexMapper): void {
    this.writer.writeOrThrow({ text, start: 0, end: text.length, locate }, 0, text.length);
  }

  /**
   * Returns a `TextRange` that covers all of `text`. `text` must consist of `this.before`,
   * `this.waiting` and a new chunk. `locateInChunk` converts an index in that chunk to a position
   * in the whole input.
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
    // Hold back the last base character and its combining marks, because the next chunk may add
    // more combining marks.
    if (normalize && !isControl(codePoint)) return clusterStart(text, last, minIndex);
    // Hold back an unmappable last character if there is an error handler. The handler must be told
    // which character follows, and that character is in the next chunk.
    const isUnmappable = this.page.byteOf(codePoint) === undefined;
    return isUnmappable && typeof errors === 'function' ? last : text.length;
  }
}
