// Encodes text as UTF-8 or UTF-16. A lone surrogate is the only thing that they cannot encode.
import { previousCharacterStart } from '../codec/clusters';
import type { EncodedRun, Encoder, WriteStop } from '../codec/target';
import type { ByteQueue } from '../kernel/byte-queue';

/** Matches a lone surrogate. Because of the `u` flag, a valid surrogate pair does not match. */
export const LONE_SURROGATE: RegExp = /[\ud800-\udfff]/u;

/** How UTF-8 or UTF-16 stores text. */
export interface UnicodeLayout {
  /** Returns how many bytes a code unit takes. Each half of a surrogate pair counts as 2 bytes. */
  widthOf(unit: number): number;
  /**
   * Writes `text` into the free space of `queue`, and returns the number of bytes written. The
   * bytes become part of the queue only when the caller passes that number to `queue.commit`. A
   * lone surrogate is written as if it were a character. Set `isWellFormed` only if `text` has no
   * lone surrogate. That allows a faster path.
   */
  writeUncommitted(text: string, queue: ByteQueue, isWellFormed: boolean): number;
}

export class UnicodeEncoder implements Encoder {
  readonly maxRunUnits = 2 ** 28;
  /** The text that the last call of `run` encoded. */
  private text = '';

  constructor(
    private readonly layout: UnicodeLayout,
    private readonly preserves: boolean,
    private readonly queue: ByteQueue,
  ) {}

  run(text: string, start: number, end: number): EncodedRun {
    const block = text.slice(start, end);
    const surrogate = block.search(LONE_SURROGATE);
    this.text = surrogate < 0 ? block : block.slice(0, surrogate);
    const length = this.layout.writeUncommitted(this.text, this.queue, true);
    return { reached: start + this.text.length, length, losses: 0 };
  }

  /**
   * Adds the output of the last call of `run` to the queue, but only the characters that fit in
   * `maxBytes`. `end` must be the text index at which that call stopped. Returns the text index
   * after the last character that was added.
   */
  commit(run: EncodedRun, end: number, maxBytes: number): number {
    const { text } = this;
    let { length } = run;
    let kept = text.length;
    while (length > maxBytes) {
      const last = previousCharacterStart(text, kept, 0);
      while (kept > last) length -= this.layout.widthOf(text.charCodeAt(--kept));
    }
    this.queue.commit(length);
    return end - (text.length - kept);
  }

  writeReplacement(text: string, maxBytes: number): WriteStop {
    if (!this.preserves && LONE_SURROGATE.test(text)) return 'unmappable';
    const length = this.layout.writeUncommitted(text, this.queue, false);
    if (length > maxBytes) return 'full';
    this.queue.commit(length);
    return 'done';
  }
}
