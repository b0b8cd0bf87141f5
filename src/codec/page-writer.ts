// Encodes text to a code page, and applies the error mode. A fast loop (the kernel) encodes the
// text until it finds a character that it cannot encode. The writer encodes or replaces that
// character, and then starts the kernel again.
import type { ErrorPolicy } from '../contract/arguments';
import type { ByteQueue } from '../kernel/byte-queue';
import {
  encodeWithCachedReplacements,
  MAX_CACHED_RANGE_UNITS,
  MAX_CACHED_REPLACEMENT_BYTES,
  ReplacementCache,
  type UncommittedOutput,
} from '../kernel/replacement-cache';
import {
  ENCODE_BLOCK_UNITS,
  encodeUpToUnmappable,
  MAX_SHORT_RANGE_UNITS,
  tryEncodeFast,
} from '../kernel/text-to-bytes';
import { FIRST_COMBINING_MARK, NO_FILL } from '../page/entries';
import { isSurrogate, type Page } from '../page/page';
import { codePointIn, isCombiningMark } from './clusters';
import { type GroupHandler, groupHandlerOf } from './group-handler';
import { type EncodedRange, type GroupEncoder, Normalizer } from './normalize';
import { fillByteOf, ReplacementEncoder, type TextRange } from './replacements';

/** Where a writer stopped in its text, and why. */
export interface WriteResult {
  /** The index of the first code unit that was not written. */
  readonly reached: number;
  /**
   * - `'done'`: all the requested text was written.
   * - `'full'`: the next character or replacement does not fit within the byte limit.
   * - `'unmappable'`: the character at `reached` is unmappable, and has no usable replacement.
   */
  readonly stop: 'done' | 'full' | 'unmappable';
}

/**
 * `PageWriter` encodes text one block at a time. After a block with no unmappable
 * character, it multiplies the block length by this factor, up to `ENCODE_BLOCK_UNITS`.
 */
const BLOCK_GROWTH_FACTOR = 8;

/**
 * Returns `true` for a combining mark. It also returns `true` for every surrogate, because a
 * surrogate may be half of a combining mark above U+FFFF.
 */
function mayBeCombiningMark(codeUnit: number): boolean {
  return codeUnit >= FIRST_COMBINING_MARK && (isSurrogate(codeUnit) || isCombiningMark(codeUnit));
}

/**
 * Encodes text to one code page, and adds the bytes to a queue. It applies the `errors`,
 * `replacement` and `normalize` options in `policy`.
 */
export class PageWriter {
  /**
   * The number of characters that were dropped or replaced. With `errors: 'replace'` and a one-byte
   * replacement such as `?`, the count can be too low. The fast encoding loop writes such a
   * replacement itself, and does not report how often it did so.
   */
  losses = 0;
  readonly replacements: ReplacementEncoder;
  readonly groupHandler: GroupHandler | undefined;
  private readonly fillByte: number;
  /**
   * The replacements that were written for earlier unmappable characters. When such a character
   * occurs again, the encoding loop copies its replacement from here instead of stopping.
   */
  private cache: ReplacementCache | undefined = undefined;

  constructor(
    private readonly page: Page,
    private readonly policy: ErrorPolicy,
    private readonly queue: ByteQueue,
  ) {
    this.replacements = new ReplacementEncoder(page, policy);
    this.groupHandler = groupHandlerOf(page, policy);
    this.fillByte = fillByteOf(page, policy);
  }

  /**
   * Encodes `range.text` from `start` up to `end`, and adds at most `maxBytes` bytes to the queue.
   * Error handlers can also read the rest of `range`. A replacement is never written in part.
   *
   * The writer can go past `end` to finish characters that are replaced together. For example, if
   * `end` is between the ² and the ³ of 10²³, the whole exponent is written.
   */
  write(range: TextRange, start: number, end: number, maxBytes = Infinity): WriteResult {
    const { queue } = this;
    const groups = this.groupEncoderFor(range, end, maxBytes);
    const capacity = queue.length + maxBytes;
    let blockLength = ENCODE_BLOCK_UNITS;
    let at = start;
    while (at < end) {
      const freeBytes = capacity - queue.length;
      if (freeBytes === 0) return { reached: at, stop: 'full' };

      // `limit` is the end of the text that fits in the free space, at one byte per code unit.
      const limit = freeBytes < end - at ? at + freeBytes : end;
      let blockEnd = Math.min(at + blockLength, limit);
      // Do not end the block between characters that may be replaced together, such as a letter
      // and its combining accent. This can move `blockEnd` past `limit`.
      if (groups) blockEnd = groups.nextGroupBoundary(blockEnd, at);
      const { reached, length, losses } = this.runKernel(range.text, at, blockEnd);

      // If `runKernel` stopped before `blockEnd`, find the bytes for the character at `reached`.
      // If that character is at or after `limit`, there is no room for it in the output. It is
      // still checked, because it may combine with the previous character. For example, U+0308
      // after u changes the byte for u into the byte for ü.
      const stoppedBeforeLimit = reached < blockEnd && reached < limit;
      let encoded: EncodedRange | undefined;
      if (stoppedBeforeLimit) encoded = this.encodeCharacterAt(range, reached, at, groups);
      else if (reached < blockEnd) encoded = groups?.encodeGroupAt(reached, at);

      // `runKernel` may have encoded too much: text after `limit`, or text that `encoded` will
      // replace (such as the u of u + U+0308). Move `at` back to the start of that text, and do
      // not commit its bytes. That text has one byte for each code unit.
      at = Math.min(encoded ? encoded.start : reached, limit);
      queue.commit(length - (reached - at));
      this.losses += losses;

      if (encoded && encoded.start < limit) {
        if (queue.length + encoded.bytes.length > capacity) return { reached: at, stop: 'full' };
        queue.push(encoded.bytes);
        this.losses += encoded.losses;
        at = encoded.end;
        // Cache the replacement, so that `runKernel` can write it without stopping the next time.
        // Do not cache it in these cases:
        // - The output size is limited. With a cache, `runKernel` could write more than `maxBytes`.
        // - Little text remains, so the cache would save little time.
        if (maxBytes === Infinity && end - at > MAX_SHORT_RANGE_UNITS)
          this.addToCache(range.text, encoded);
        // Make the next block short, because another unmappable character may follow soon.
        // `runKernel` may copy the whole block before it encodes anything. If it then stops early
        // at an unmappable character, copying the rest of the block was wasted work.
        blockLength = MAX_SHORT_RANGE_UNITS;
      } else if (stoppedBeforeLimit) {
        return { reached, stop: 'unmappable' };
      } else {
        blockLength = Math.min(BLOCK_GROWTH_FACTOR * blockLength, ENCODE_BLOCK_UNITS);
      }
    }
    return { reached: at, stop: 'done' };
  }

  /**
   * Calls `write`, and returns the index of the first code unit that was not written. Throws an
   * `EncodeError` for an unmappable character that has no usable replacement.
   */
  writeOrThrow(range: TextRange, start: number, end: number, maxBytes = Infinity): number {
    const { reached, stop } = this.write(range, start, end, maxBytes);
    if (stop === 'unmappable') throw this.replacements.errorFor(range, reached);
    return reached;
  }

  /**
   * Returns the object that encodes several characters together, such as a letter and its combining
   * marks. Only a transliterating error handler and the `normalize` option need one. For all other
   * options, the result is `undefined`.
   */
  private groupEncoderFor(
    range: TextRange,
    end: number,
    maxBytes: number,
  ): GroupEncoder | undefined {
    if (this.groupHandler) return this.groupHandler.groupEncoderFor(range);
    return this.policy.normalize ? new Normalizer(this.page, range.text, end, maxBytes) : undefined;
  }

  /**
   * Runs the fast encoding loop on `text` from `start` up to `end`. The loop stops early at a
   * character that it cannot encode. The bytes are stored after the end of the queue's content. The
   * caller must call `queue.commit` to add the bytes that it wants to keep.
   */
  private runKernel(text: string, start: number, end: number): UncommittedOutput {
    const { page, cache, queue } = this;
    // The range is longer than a block only if it ends in a long series of combining marks.
    if (cache && end - start <= MAX_CACHED_RANGE_UNITS)
      return encodeWithCachedReplacements(page, cache, text, start, end, queue);
    const bytes = queue.reserve(end - start);
    const reached = tryEncodeFast(page, text, start, end, bytes, queue.length)
      ? end
      : encodeUpToUnmappable(page, text, start, end, bytes, queue.length, this.fillByte);
    return { reached, length: reached - start, losses: 0 };
  }

  /**
   * Returns the bytes for the character at `at`, where the fast encoding loop has stopped. Returns
   * `undefined` if the character is unmappable and has no usable replacement.
   *
   * The result can cover earlier characters too, back to `minStart` at most. For example, if `at`
   * is the U+0308 after a u, the result may be the byte for ü, which covers both.
   */
  private encodeCharacterAt(
    range: TextRange,
    at: number,
    minStart: number,
    groups: GroupEncoder | undefined,
  ): EncodedRange | undefined {
    const codePoint = codePointIn(range.text, at, range.end);
    const end = at + (codePoint > 0xffff ? 2 : 1);
    // The fast encoding loop handles single UTF-16 code units only. It therefore stops at every
    // character above U+FFFF, even if the code page can encode that character.
    const astralByte = codePoint > 0xffff ? this.page.byteOf(codePoint) : undefined;
    if (astralByte !== undefined) return { start: at, end, bytes: [astralByte], losses: 0 };

    const group = groups?.encodeGroupAt(at, minStart);
    if (group) return group;

    const bytes = this.replacements.bytesFor(range, at);
    const losses = Number(this.policy.errors !== 'preserve');
    return bytes ? { start: at, end, bytes, losses } : undefined;
  }

  /**
   * Remembers the bytes in `encoded`, so that they can be reused when the same unmappable character
   * occurs again. Only the replacement for a single code unit is cached, and only if it is the same
   * at every position in the text.
   */
  private addToCache(text: string, encoded: EncodedRange): void {
    // If every unmappable character gets the same one-byte replacement (`fillByte`), the encoding
    // loop writes that byte directly, which is faster than using the cache.
    if (this.fillByte !== NO_FILL) return;
    if (encoded.end - encoded.start > 1 || encoded.bytes.length > MAX_CACHED_REPLACEMENT_BYTES)
      return;

    // Do not cache a surrogate, because its next occurrence may be half of a surrogate pair. With
    // `normalize` or `transliterate`, do not cache a combining mark either, because its next
    // occurrence may be encoded together with the letter before it.
    const { policy, groupHandler } = this;
    const usesGroups = policy.normalize || !!groupHandler;
    const codeUnit = text.charCodeAt(encoded.start);
    if (usesGroups ? mayBeCombiningMark(codeUnit) : isSurrogate(codeUnit)) return;

    // Do not cache the result of a user's error handler, which must be called for every
    // occurrence. `groupHandler` is set only for the built-in handler `transliterate`. Its
    // result is cached if the character gets the same replacement in any surrounding text.
    const isFromHandler = encoded.losses && typeof policy.errors === 'function';
    if (isFromHandler && !groupHandler?.isContextFree(text[encoded.start])) return;

    this.cache ??= new ReplacementCache(usesGroups ? mayBeCombiningMark : undefined);
    this.cache.add(codeUnit, encoded);
  }
}
