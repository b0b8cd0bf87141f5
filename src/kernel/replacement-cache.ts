// Speeds up the encoding of text that has many unmappable characters. A `Writer`, the object that
// applies the error policy, caches the replacements that it computes, and this file reuses them.
import type { Page } from '../page/page';
import type { ByteQueue } from './byte-queue';
import {
  BYTES_WRITTEN,
  DECODE_BLOCK_BYTES,
  INPUT,
  LOSSES,
  OUTPUT,
  REPLACEMENT_RECORD_SIZE,
  REPLACEMENT_TABLE,
  REPLACEMENT_TABLE_SIZE,
  REPLACEMENT_UNIT,
} from './layout';
import { copyToInput } from './strings';
import { bulkEncodingMapAddress, encoderModule } from './text-to-bytes';
import { outputView, workspace } from './workspace';

/** The bytes that replace an unmappable code unit, and how many characters that counts as lost. */
interface CachedReplacement {
  readonly bytes: readonly number[];
  readonly losses: number;
}

/**
 * The replacements that one `Writer` has written for unmappable code units. A replacement is
 * cached only if it is the same at every position in the text.
 */
export class ReplacementCache {
  readonly byUnit = new Map<number, CachedReplacement>();
  /** A copy for WebAssembly of the replacements that fit in a record of `REPLACEMENT_TABLE`. */
  private table: Uint8Array | undefined = undefined;

  /**
   * `mayCombine` returns `true` for a code unit, such as a combining mark, that may have to be
   * encoded together with the character before it. So the cache is not used for a character that is
   * followed by such a code unit.
   */
  constructor(readonly mayCombine: ((unit: number) => boolean) | undefined) {}

  add(unit: number, replacement: CachedReplacement): void {
    this.byUnit.set(unit, replacement);
    if (this.table) writeRecord(this.table, unit, replacement);
  }

  /** Returns `table`, and builds it on the first call. Short texts never need it. */
  getTable(): Uint8Array {
    if (this.table) return this.table;
    this.table = new Uint8Array(REPLACEMENT_TABLE_SIZE);
    for (const [unit, replacement] of this.byUnit) writeRecord(this.table, unit, replacement);
    return this.table;
  }
}

/** Stores a replacement in the replacement table, unless it is too long for a record. */
function writeRecord(table: Uint8Array, unit: number, { bytes, losses }: CachedReplacement): void {
  const record = (unit & 0xff) * REPLACEMENT_RECORD_SIZE;
  if (bytes.length > REPLACEMENT_UNIT) return;
  table.set(bytes, record);
  table.set([unit, unit >> 8, bytes.length, losses], record + REPLACEMENT_UNIT);
}

/**
 * The result of encoding text into the spare room after the contents of a `ByteQueue`. The new
 * bytes become part of the queue only when the caller calls the queue's `commit`.
 */
export interface UncommittedOutput {
  /** The index in the text of the first code unit that was not encoded. */
  readonly reached: number;
  /** The number of bytes that were written. */
  readonly length: number;
  /** The number of characters that were dropped or replaced. */
  readonly losses: number;
}

export const MAX_CACHED_REPLACEMENT_BYTES = 32;
/** The most code units whose replacements are sure to fit in the output buffer. */
export const MAX_CACHED_RANGE_UNITS: number =
  (2 * DECODE_BLOCK_BYTES) / MAX_CACHED_REPLACEMENT_BYTES;

/**
 * Encodes `text` from `start` to `end`, and writes the cached replacement for each unmappable code
 * unit. Stops before the first unmappable code unit for which the cache cannot be used. The range
 * must have at most `MAX_CACHED_RANGE_UNITS` code units.
 */
export function encodeWithCachedReplacements(
  page: Page,
  cache: ReplacementCache,
  text: string,
  start: number,
  end: number,
  queue: ByteQueue,
): UncommittedOutput {
  const { byUnit, mayCombine } = cache;
  const { input, output, view } = workspace();
  const { reverse } = page;
  const map = bulkEncodingMapAddress(page, end - start);
  // If WebAssembly will be used (`map` is not 0), copy the text and the table to the workspace.
  // Once is enough, because the loop calls no error handler that could overwrite them.
  if (map) {
    copyToInput(text.slice(start, end));
    input.set(cache.getTable(), REPLACEMENT_TABLE - INPUT);
  }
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
      // Call WebAssembly only if the next code unit is mappable too, because one is not worth a
      // call. At the end of the text, `charCodeAt` returns NaN, which `| 0` turns into index 0.
      const from = INPUT + 2 * (at - start);
      at += encoderModule().unitsToPageWithReplacements(map, from, OUTPUT + length, end - at);
      length += view.getInt32(BYTES_WRITTEN, true);
      losses += view.getInt32(LOSSES, true);
    } else {
      output[length++] = entry;
      at++;
    }
  }
  queue.reserve(length).set(outputView(length), queue.length);
  return { reached: at, length, losses };
}
