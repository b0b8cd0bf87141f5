// Encodes text to a code page with the kernels.

import { PRESERVED_BYTE_BASE } from '../contract/error-modes';
import type { ErrorPolicy } from '../contract/error-policy';
import type { ByteQueue } from '../kernel/byte-queue';
import {
  encodeWithCachedReplacements,
  MAX_CACHED_RANGE_UNITS,
  MAX_CACHED_REPLACEMENT_BYTES,
  ReplacementCache,
} from '../kernel/replacement-cache';
import { ENCODE_BLOCK_UNITS, encodeUpToUnmappable, tryEncodeFast } from '../kernel/text-to-bytes';
import { NO_FILL } from '../page/entries';
import type { Page } from '../page/page';
import { fillByteOf } from './fill-byte';
import type { EncodedRun, Encoder, WriteStop } from './target';

export class PageEncoder implements Encoder {
  readonly maxRunUnits = ENCODE_BLOCK_UNITS;
  private readonly fillByte: number;
  private cache: ReplacementCache | undefined = undefined;

  constructor(
    private readonly page: Page,
    private readonly policy: ErrorPolicy,
    private readonly queue: ByteQueue,
  ) {
    this.fillByte = fillByteOf(page, policy);
  }

  /** The kernels read single code units, so they also stop at a mappable character above U+FFFF. */
  run(text: string, start: number, end: number): EncodedRun {
    const { page, cache, queue } = this;
    // The range is longer than a block only if it ends in a long series of combining marks.
    if (cache && end - start <= MAX_CACHED_RANGE_UNITS)
      return encodeWithCachedReplacements(page, cache, text, start, end, queue);
    // Unmappable characters often come in a row, and starting a kernel for each would be slow.
    if (this.fillByte === NO_FILL && !page.reverse[text.charCodeAt(start)])
      return { reached: start, length: 0, losses: 0 };
    const bytes = queue.reserve(end - start);
    const reached = tryEncodeFast(page, text, start, end, bytes, queue.length)
      ? end
      : encodeUpToUnmappable(page, text, start, end, bytes, queue.length, this.fillByte);
    return { reached, length: reached - start, losses: 0 };
  }

  commit({ reached, length }: EncodedRun, end: number, maxBytes: number): number {
    // The text that is left out has one byte for each code unit. A cached replacement is never
    // used before a combining mark, or when the output is limited.
    const wanted = length - (reached - end);
    const excess = wanted > maxBytes ? wanted - maxBytes : 0;
    this.queue.commit(wanted - excess);
    return end - excess;
  }

  writeReplacement(text: string, maxBytes: number): WriteStop {
    const { queue } = this;
    // Most replacements are one character, which is found faster than a text in a cache.
    const entry = text.length === 1 && maxBytes > 0 && this.page.reverse[text.charCodeAt(0)];
    if (entry) {
      queue.reserve(1)[queue.length] = entry;
      queue.commit(1);
      return 'done';
    }
    const bytes = this.bytesOf(text);
    if (!bytes) return 'unmappable';
    if (bytes.length > maxBytes) return 'full';
    queue.push(bytes);
    return 'done';
  }

  remember(
    unit: number,
    text: string,
    losses: number,
    mayCombine: ((unit: number) => boolean) | undefined,
  ): void {
    // The kernel writes a fill byte faster than it reads the cache.
    const bytes = this.fillByte === NO_FILL && this.bytesOf(text);
    if (!bytes || bytes.length > MAX_CACHED_REPLACEMENT_BYTES) return;
    this.cache ??= new ReplacementCache(mayCombine);
    this.cache.add(unit, { bytes, losses });
  }

  private bytesOf(text: string): readonly number[] | null {
    // Only an unassigned byte is restored. Otherwise a lone surrogate in untrusted text could
    // become a meaningful byte, such as `/`.
    const byte = this.policy.mode.preserves ? text.charCodeAt(0) - PRESERVED_BYTE_BASE : -1;
    return byte >= 0 && this.page.isUnassigned(byte) ? [byte] : this.page.tryEncode(text);
  }
}
