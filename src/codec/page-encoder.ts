// Encodes text to a code page with the kernels. The caller replaces each unmappable character, and
// can cache the replacement with `remember`, so that later occurrences do not stop the encoder.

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

  /**
   * Encodes up to `end`, or up to an unmappable character that the caller must replace. It also
   * stops at a mappable character above U+FFFF, because the kernels read single code units.
   */
  run(text: string, start: number, end: number): EncodedRun {
    const { page, cache, queue } = this;
    // `encodeWithCachedReplacements` accepts only a limited number of code units. A block exceeds
    // that limit only if the `Writer` has extended it to include a long series of combining marks.
    if (cache && end - start <= MAX_CACHED_RANGE_UNITS)
      return encodeWithCachedReplacements(page, cache, text, start, end, queue);
    // Do not start a kernel if the first character is unmappable. This case is common, because
    // unmappable characters often follow each other.
    if (this.fillByte === NO_FILL && !page.reverse[text.charCodeAt(start)])
      return { reached: start, length: 0, losses: 0 };
    const bytes = queue.reserve(end - start);
    const reached = tryEncodeFast(page, text, start, end, bytes, queue.length)
      ? end
      : encodeUpToUnmappable(page, text, start, end, bytes, queue.length, this.fillByte);
    return { reached, length: reached - start, losses: 0 };
  }

  commit({ reached, length }: EncodedRun, end: number, maxBytes: number): number {
    // Discard the bytes for the text from `end` on, and any bytes beyond `maxBytes`. This assumes
    // one byte for each discarded code unit. A cached replacement can have another length, but is
    // never discarded. Bytes are discarded only if there is a byte limit, or if a combining mark
    // follows their character. The cache is not used in either case.
    const wanted = length - (reached - end);
    const excess = wanted > maxBytes ? wanted - maxBytes : 0;
    this.queue.commit(wanted - excess);
    return end - excess;
  }

  writeReplacement(text: string, maxBytes: number): WriteStop {
    const { queue } = this;
    // Most replacements are one character. Looking that up directly is faster than `bytesOf`.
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
    // If there is a fill byte, cache nothing, because the kernel writes the fill byte faster.
    const bytes = this.fillByte === NO_FILL && this.bytesOf(text);
    if (!bytes || bytes.length > MAX_CACHED_REPLACEMENT_BYTES) return;
    this.cache ??= new ReplacementCache(mayCombine);
    this.cache.add(unit, { bytes, losses });
  }

  private bytesOf(text: string): readonly number[] | null {
    // The error mode 'preserve' turns the lone surrogate U+DC00 + byte back into that byte, but
    // only if the byte is unassigned. Otherwise untrusted text could produce a byte such as `/`.
    const byte = this.policy.mode.preserves ? text.charCodeAt(0) - PRESERVED_BYTE_BASE : -1;
    return byte >= 0 && this.page.isUnassigned(byte) ? [byte] : this.page.tryEncode(text);
  }
}
