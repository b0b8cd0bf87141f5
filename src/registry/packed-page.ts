// Unpacks the tables of the built-in code pages, which scripts/build/catalogue.ts has packed.
import type { EncodingOptions } from '../contract/types';
import { PLACEHOLDER_UNIT } from '../page/entries';

/**
 * A built-in code page in the compact format of the catalogue.
 *
 * - `labels` is the name and then the aliases, separated by spaces. In an alias, `#` stands for the
 *   last number in the name, as in `cp850 # ibm-#`. That compresses much better.
 * - `base` is the catalogue index of a code page with a similar table, or -1 for Latin-1.
 * - `changes` lists the entries that differ from the table of `base`.
 *
 * `changes` has one group for each range of consecutive bytes, with spaces between the groups.
 * Numbers are in base 36. For example, the group `3k,a,,_` has four fields:
 *
 * - `3k` is the first byte of the range, 128. Each later field describes one byte.
 * - `a` adds 10 to the current code point, and maps byte 128 to the result.
 * - The empty field adds 1, and maps byte 129 to the result.
 * - `_` makes byte 130 unassigned.
 *
 * The current code point starts at 0, and carries over from one group to the next.
 */
export type PackedPage = readonly [
  labels: string,
  description: string,
  base: number,
  changes: string,
  oneWay?: Pick<EncodingOptions, 'decodeOnly' | 'encodeOnly'>,
];

/**
 * The tables that have been unpacked. They are cached because many code pages are stored as a list
 * of differences from the same other table.
 */
const unpackedTables = new Map<PackedPage, readonly number[]>();

/** Returns the 256 code points of `pages[index]`, with U+FFFD for each unassigned byte. */
export function unpackTable(pages: readonly PackedPage[], index: number): readonly number[] {
  const page = pages[index];
  const cached = unpackedTables.get(page);
  if (cached) return cached;
  const base = page[2];
  const changes = page[3];
  const table = base < 0 ? [...Array(256).keys()] : unpackTable(pages, base).slice();
  let codePoint = 0;
  for (const run of changes.split(' ')) {
    const fields = run.split(',');
    const firstByte = parseInt(fields[0], 36);
    for (let at = 1; at < fields.length; at++) {
      if (fields[at] !== '_') codePoint += fields[at] ? parseInt(fields[at], 36) : 1;
      table[firstByte + at - 1] = fields[at] === '_' ? PLACEHOLDER_UNIT : codePoint;
    }
  }
  unpackedTables.set(page, table);
  return table;
}

/** Returns the last number in a label, such as `15` for `iso-8859-15`, or `undefined` if it has none. */
export function lastNumberIn(label: string): string | undefined {
  return label.match(/\d+/g)?.pop();
}

/** Returns the name and the aliases of a code page, separated by spaces. */
export function unpackLabels([labels]: PackedPage): string {
  return labels.replaceAll('#', lastNumberIn(labels.split(' ', 1)[0]) ?? '');
}
