import type { EncodingOptions, ParsedTable } from '../contract/types';

/**
 * Adds the lists `decodeOnly` and `encodeOnly` to `table`, as non-enumerable getters, and returns
 * `table`. The user may later edit the table, so each getter leaves out the items whose byte now
 * has a different character.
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
