// Encodes text that has many unmappable characters quickly, by reusing the replacements that a
// `Writer` has already computed.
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

/** The bytes that replace an unmappable code unit, and the number of characters that are lost. */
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
  /** The short replacements again, in the layout of `REPLACEMENT_TABLE` that WebAssembly reads. */
  private table: Uint8Array | undefined = undefined;

  /**
   * `mayCombine` returns `true` for a code unit, such as a combining mark, that may have to be
   * encoded together with the character before it. No cached replacement is used before such a
   * unit.
   */
  constructor(readonly mayCombine: ((unit: number) => boolean) | undefined) {}

  add(unit: number, replacement: CachedReplacement): void {
    this.byUnit.set(unit, replacement);
    if (this.table) writeRecord(this.table, unit, replacement);
  }

  /** The table is built on first use, because short texts do not need it. */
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

/** Describes bytes that lie just after the contents of a `ByteQueue`, and await its `commit`. */
export interface UncommittedOutput {
  /** The index in the text of the first code unit that was not encoded. */
  readonly reached: number;
  /** The number of bytes. */
  readonly length: number;
  /** The number of characters that were dropped or replaced. */
  readonly losses: number;
}

export const MAX_CACHED_REPLACEMENT_BYTES = 32;
/** The most code units whose replacements are sure to fit in the output buffer. */
export const MAX_CACHED_RANGE_UNITS: number =
  (2 * DECODE_BLOCK_BYTES) / MAX_CACHED_REPLACEMENT_BYTES;

/**
 * Encodes at most `MAX_CACHED_RANGE_UNITS` code units, and writes the cached replacement for each
 * unmappable one. Stops before the first for which no cached replacement can be used.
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
  // One copy serves all the calls below, because no error handler can run and overwrite it.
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
      // A single mappable code unit is not worth a call into WebAssembly. At the end of the text,
      // `charCodeAt` returns NaN, which `| 0` turns into a valid index.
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
