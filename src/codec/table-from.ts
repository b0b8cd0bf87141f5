// Builds a table from a map of characters to bytes.
import { isIntegerUpTo, isLabel, isObject, toOptions } from '../contract/arguments';
import { codedError, show } from '../contract/errors';
import type {
  BytesByCharacter,
  EncodingDefinition,
  ParsedTable,
  TableLike,
} from '../contract/types';
import { PLACEHOLDER_UNIT } from '../page/entries';
import { withOneWayLists } from '../page/parsed-table';
import {
  codePointOf,
  invalidTable,
  isScalarValue,
  toDecodeOnly,
  toEncodeOnly,
} from '../page/table';
import { createCodec } from './codec';

/** Tests whether `base` is a label. A string of 128 or more code units is a table, not a label. */
export function isBaseLabel(base: unknown): base is string | number {
  return isLabel(base) && String(base).length < 128;
}

function toPairs(bytesByCharacter: unknown): [codePoint: number, byte: number][] {
  if (Array.isArray(bytesByCharacter))
    throw invalidTable(
      'tableFrom takes an object or a Map, not an array. For pairs, use new Map(pairs)',
    );
  const map = toOptions(bytesByCharacter ?? null, 'bytesByCharacter');
  const entries =
    typeof map.entries === 'function'
      ? (map as unknown as Map<unknown, unknown>).entries()
      : Object.entries(map);
  return Array.from(entries, ([char, byte]) => {
    const codePoint = codePointOf(char);
    if (!isScalarValue(codePoint) || codePoint === PLACEHOLDER_UNIT)
      throw invalidTable(
        `Each key must be one character, as in { 'ä': 0xe1 }, and not a surrogate or U+FFFD. One is ${show(char)}`,
      );
    if (!isIntegerUpTo(byte, 0xff))
      throw invalidTable(
        `The byte of ${show(char)} must be an integer from 0 to 255, not ${show(byte)}`,
      );
    return [codePoint, byte];
  });
}

function toBaseDefinition(base: unknown): EncodingDefinition {
  if (isBaseLabel(base)) {
    const message = `bytepage/core has no code pages, so it cannot look up ${show(base)}. Pass a table or a codec`;
    throw codedError('ERR_INVALID_ARG_TYPE', message);
  }
  if (isObject(base) && 'table' in base) return base as unknown as EncodingDefinition;
  return { name: 'base', table: (base === undefined ? Array(256).fill(null) : base) as TableLike };
}

/**
 * Builds a table from a map of characters to bytes. Data sheets and drivers often list such a map.
 *
 * Each character in the map encodes to its byte in the map, even if `base` gives that character
 * another byte. If several characters share a byte, the byte decodes to the one that is listed
 * first. In an object, JavaScript always lists the keys `'0'` to `'9'` first. To list another
 * character before a digit, use a `Map`.
 *
 * @example
 * createCodec({ name: 'lcd', table: tableFrom({ 'ä': 0xe1, '°': 0xdf }, ascii) });
 *
 * @param bytesByCharacter - An object or a `Map`, whose keys are strings of one character.
 * @param base - A table, a codec or a definition, which supplies the characters of the bytes that
 * the map omits. By default, those bytes are unassigned.
 * @returns A new table, for `defineEncoding` or `createCodec`.
 * @throws `ERR_INVALID_TABLE` if a key is not one character, a value is not a byte, or the table of
 * `base` is invalid.
 * @throws `ERR_INVALID_ARG_TYPE` if an argument has the wrong type.
 */
export function tableFrom(
  bytesByCharacter: BytesByCharacter,
  base?: TableLike | EncodingDefinition,
): ParsedTable {
  const pairs = toPairs(bytesByCharacter);
  const codec = createCodec(toBaseDefinition(base));
  const table = [...codec.table];
  for (const [codePoint, byte] of [...pairs].reverse()) table[byte] = codePoint;

  const givenBytes = new Map<number | null, number>(pairs);
  const inherited = toDecodeOnly(codec.decodeOnly, table);
  const decodeOnly = [...table.keys()].filter((byte) =>
    givenBytes.has(table[byte]) ? givenBytes.get(table[byte]) !== byte : inherited.includes(byte),
  );
  const encodeOnly = [
    ...pairs.filter(([codePoint, byte]) => table[byte] !== codePoint),
    ...toEncodeOnly(codec.encodeOnly, table).filter(([codePoint]) => !givenBytes.has(codePoint)),
  ];
  return withOneWayLists(table, { decodeOnly, encodeOnly });
}
