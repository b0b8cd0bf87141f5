import type { EncodingOptions, ParsedTable } from '../contract/types';

/**
 * Adds the properties `decodeOnly` and `encodeOnly` to a table. They are not enumerable, so copying
 * or comparing the array ignores them.
 *
 * The user may later change the entry for a byte. The one-way mappings then no longer apply to that
 * byte. So both lists are computed on each access, and leave out the changed bytes.
 */
export function withOneWayLists(
  table: (number | null)[],
  { decodeOnly = [], encodeOnly = [] }: EncodingOptions,
): ParsedTable {
  const original = [...table];
  const isUnchanged = (byte: number): boolean => table[byte] === original[byte];
  return Object.defineProperties(table, {
    decodeOnly: { get: () => decodeOnly.filter(isUnchanged) },
    encodeOnly: { get: () => encodeOnly.filter(([, byte]) => isUnchanged(byte)) },
  });
}
