import { isIntegerUpTo, toList, wrongType } from '../contract/arguments';
import { codedError, hex, show } from '../contract/errors';
import type { Codec, Table, TableLike } from '../contract/types';
import { GAP } from './entries';

export function invalidTable(message: string): Error {
  return codedError('ERR_INVALID_TABLE', message);
}

export function isScalarValue(value: unknown): value is number {
  return isIntegerUpTo(value, 0x10ffff) && (value < 0xd800 || value > 0xdfff);
}

/** Checks and copies the entries for the bytes from `firstByte` to FF. */
export function toTable(value: unknown, firstByte = 0): (number | null)[] {
  const size = 256 - firstByte;
  let entries = value as ArrayLike<unknown>;
  if (typeof value === 'string') {
    if (value.length <= 2 * 256) entries = Array.from(value, (char) => char.codePointAt(0));
  } else if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    throw wrongType('table', 'an array, a typed array or a string', value);
  }
  if (entries.length !== size) {
    const hint = entries.length === 128 ? '; extendAscii() completes an upper half' : '';
    throw invalidTable(`The table must have ${size} entries, not ${entries.length}${hint}`);
  }
  return Array.from({ length: size }, (_, index) => {
    const entry = entries[index];
    if (entry === null || entry === GAP) return null;
    if (isScalarValue(entry)) return entry;
    throw invalidTable(
      `Table entry ${index} (byte 0x${hex(firstByte + index, 2)}) must be null or a code point ` +
        `up to 0x10FFFF that is no surrogate, not ${show(entry)}`,
    );
  });
}

/**
 * A codec's lists of one-way entries carry its table, hidden from copies and comparisons. Given with
 * another table, as in `{ ...codec, table }`, what they say of a byte holds only for the same character.
 */
function originOf(list: unknown, table: Table): Table {
  return (list as { table?: Table } | undefined)?.table ?? table;
}

function statedFor<Entry>(table: Table, list: Entry[]): readonly Entry[] {
  return Object.freeze(Object.defineProperty(list, 'table', { value: table }));
}

export function toEncodeOnly(value: unknown, table: Table): Codec['encodeOnly'] {
  const origin = originOf(value, table);
  const pairs = Array.from(toList(value, 'encodeOnly'), (pair, index) => {
    const [codePoint, byte] = Array.isArray(pair) ? pair : [];
    if (isScalarValue(codePoint) && isAssigned(byte, origin)) {
      return Object.freeze([codePoint, byte] as const);
    }
    throw invalidTable(`encodeOnly[${index}] must be a code point and a byte that is assigned`);
  });
  return statedFor(
    table,
    pairs.filter(([, byte]) => table[byte] === origin[byte]),
  );
}

export function toDecodeOnly(value: unknown, table: Table): Codec['decodeOnly'] {
  const origin = originOf(value, table);
  const bytes = Array.from(toList(value, 'decodeOnly'), (byte, index) => {
    if (isAssigned(byte, origin)) return byte;
    throw invalidTable(`decodeOnly[${index}] must be a byte that is assigned, not ${show(byte)}`);
  });
  // Once a character has lost the byte that encoded it, its other bytes may do so.
  const keepsItsBytes = (byte: number): boolean =>
    origin.every((entry, other) => entry !== origin[byte] || table[other] === entry);
  return statedFor(table, bytes.filter(keepsItsBytes));
}

function isAssigned(byte: unknown, table: Table): byte is number {
  return isIntegerUpTo(byte, 255) && table[byte] !== null;
}

/**
 * Returns a table of 256 entries: ASCII, then the 128 given ones.
 * Throws `ERR_INVALID_TABLE` for any other count, or for an entry that is no character.
 */
export function extendAscii(upper128: TableLike): (number | null)[] {
  return [...Array(128).keys(), ...toTable(upper128, 128)];
}

/** Returns `true` if the table has its Latin letters where ASCII has them. EBCDIC does not. */
export function isAsciiBased(table: ArrayLike<number | null>): boolean {
  return table[0x61] === 0x61;
}
