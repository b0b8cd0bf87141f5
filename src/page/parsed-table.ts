import type { EncodingOptions, ParsedTable } from '../contract/types';

/**
 * Adds the lists of one-way mappings, `decodeOnly` and `encodeOnly`, to `table` as non-enumerable
 * properties. The user may later edit the table, so each read of a list leaves out the bytes whose
 * character has changed.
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
