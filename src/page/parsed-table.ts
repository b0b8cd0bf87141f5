import type { EncodingOptions, ParsedTable } from '../contract/types';

/**
 * Adds the lists `decodeOnly` and `encodeOnly` to `table`, as non-enumerable getters, and returns
 * `table`. Each list item refers to one byte. If the user later changes that byte's character in
 * `table`, the getter omits the item.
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
