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

/** What to write for an unmappable code unit. `losses` is added to the count of lost characters. */
interface CachedReplacement {
  readonly bytes: readonly number[];
  readonly losses: number;
}

/**
 * The replacements that one `Writer` has written for unmappable code units. A replacement is cached
 * only if it does not depend on where in the text the code unit occurs.
 */
export class ReplacementCache {
  readonly byUnit = new Map<number, CachedReplacement>();
  /** The replacements in the form that WebAssembly reads. layout.ts describes the records. */
  private table: Uint8Array | undefined = undefined;

  /**
   * @param mayCombine Tests whether a code unit may combine with the previous character, as an
   *   accent does. If an unmappable code unit is followed by a code unit that may combine, the
   *   cached replacement is not used.
   */
  constructor(readonly mayCombine: ((unit: number) => boolean) | undefined) {}

  add(unit: number, replacement: CachedReplacement): void {
    this.byUnit.set(unit, replacement);
    if (this.table) writeRecord(this.table, unit, replacement);
  }

  /** Returns `table`. It is built on the first call, because short texts never need it. */
  getTable(): Uint8Array {
    if (this.table) return this.table;
    this.table = new Uint8Array(REPLACEMENT_TABLE_SIZE);
    for (const [unit, replacement] of this.byUnit) writeRecord(this.table, unit, replacement);
    return this.table;
  }
}

/** Writes the record for `unit` into `table`, unless the replacement has too many bytes to fit. */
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
  readonly length: number;
  /** The number of characters that were dropped or replaced. */
  readonly losses: number;
}

export const MAX_CACHED_REPLACEMENT_BYTES = 32;
/** This many code units fit in the output buffer, even if each gets the longest replacement. */
export const MAX_CACHED_RANGE_UNITS: number =
  (2 * DECODE_BLOCK_BYTES) / MAX_CACHED_REPLACEMENT_BYTES;

/**
 * Encodes `text` from `start` to `end` into the spare room of `queue`. Each unmappable code unit
 * gets its cached replacement. `end - start` must be at most `MAX_CACHED_RANGE_UNITS`.
 *
 * Encoding stops before an unmappable code unit in two cases:
 * - The cache has no replacement for that code unit.
 * - `cache.mayCombine` returns `true` for the next code unit.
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
  // If WebAssembly will be used (`map` is not 0), copy the text and `cache.table` to the workspace.
  // The copies stay valid during the loop, which calls no error handler that could overwrite them.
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
      // Calling WebAssembly pays off only if at least two code units in a row are mappable.
      // Past the end of the text, `charCodeAt` returns NaN, which `| 0` turns into index 0.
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
