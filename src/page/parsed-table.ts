import type { EncodingOptions, ParsedTable } from '../contract/types';

/**
 * Adds `decodeOnly` and `encodeOnly` to a table, as properties that copies and comparisons ignore.
 * The user may later edit the table, so each access leaves out the bytes that have changed.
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
