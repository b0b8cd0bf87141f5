// Encodes text that has many unmappable characters quickly, by reusing the replacements that a
// `PageWriter` has already computed.
import { writeUtf16 } from '#platform';
import { NO_FILL } from '../page/entries';
import type { Page } from '../page/page';
import type { ByteQueue } from './byte-queue';
import { INPUT, OUTPUT } from './layout';
import { bulkEncodingMapAddress, encoderModule } from './text-to-bytes';
import { outputView, workspace } from './workspace';

/**
 * The replacements that one `PageWriter` has written for unmappable code units. A replacement is
 * cached only if it is the same at every position in the text.
 */
export interface ReplacementCache {
  /**
   * For each unmappable code unit, the bytes of its replacement. `losses` is the number of
   * characters that count as dropped or replaced each time those bytes are written.
   */
  readonly byUnit: Map<number, { readonly bytes: readonly number[]; readonly losses: number }>;
  /**
   * Returns `true` if `unit` may combine with the character before it, as a combining mark does.
   * The cached replacement for that earlier character is then not used, because the two characters
   * may have to be encoded together.
   */
  readonly mayCombine: ((unit: number) => boolean) | undefined;
}

/**
 * Describes bytes that were written just after the contents of a `ByteQueue`. They become part of
 * the queue only when its `commit` method is called.
 */
export interface UncommittedOutput {
  /** The index in the text of the first code unit that was not encoded. */
  readonly reached: number;
  /** The number of bytes that were written. */
  readonly length: number;
  /** The number of characters that were lost, because they were dropped or replaced. */
  readonly losses: number;
}

/**
 * The most bytes that a cached replacement may have. With this limit, the output buffer is large
 * enough even if every code unit of a block is replaced.
 */
export const MAX_CACHED_REPLACEMENT_BYTES = 32;

/**
 * Encodes `text` from `start` to `end`, and writes the cached replacement for each unmappable code
 * unit. Stops before the first unmappable code unit for which no cached replacement can be used.
 * The range must not be longer than `ENCODE_BLOCK_UNITS`.
 *
 * The bytes are written just after the contents of `queue`. They become part of the queue only when
 * the caller calls `queue.commit`.
 */
export function encodeWithCachedReplacements(
  page: Page,
  { byUnit, mayCombine }: ReplacementCache,
  text: string,
  start: number,
  end: number,
  queue: ByteQueue,
): UncommittedOutput {
  const { input, output } = workspace();
  const { reverse } = page;
  const map = bulkEncodingMapAddress(page, end - start);
  // Copy the text into the input buffer once, for all the `unitsToPage` calls below. No error
  // handler runs during this function, so nothing can overwrite that buffer.
  if (map) writeUtf16?.(text.slice(start, end), input);
  let [at, length, losses] = [start, 0, 0];
  while (at < end) {
    const unit = text.charCodeAt(at);
    const entry = reverse[unit];
    if (!entry) {
      const replacement = byUnit.get(unit);
      if (!replacement || mayCombine?.(text.charCodeAt(at + 1))) break;
      for (let index = 0; index < replacement.bytes.length; index++)
        output[length++] = replacement.bytes[index];
      losses += replacement.losses;
      at++;
    } else if (map && reverse[text.charCodeAt(at + 1) | 0]) {
      // Call WebAssembly only if the next code unit is mappable too, because a single code unit is
      // not worth the cost of a call. At the end of the text, `charCodeAt` returns NaN, which `| 0`
      // turns into a valid index.
      const from = INPUT + 2 * (at - start);
      const written = encoderModule().unitsToPage(map, from, OUTPUT + length, end - at, NO_FILL);
      at += written;
      length += written;
    } else {
      output[length++] = entry;
      at++;
    }
  }
  queue.reserve(length).set(outputView(length), queue.length);
  return { reached: at, length, losses };
}
