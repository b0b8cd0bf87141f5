// Validates and copies the parts of a code page definition: its table, and its lists of mappings
// that work in only one direction (`decodeOnly` and `encodeOnly`).
//
// A user can combine a codec's lists with an edited table, as in `{ ...codec, table: newTable }`.
// The edit can make some list items wrong. To find those items, each list records its original
// table, which is then compared with `newTable`. For example, if the two tables differ at byte
// 0x80, every `encodeOnly` item for 0x80 is dropped.
import { isIntegerUpTo, toList, wrongTypeError } from '../contract/arguments';
import type { Codec } from '../contract/codec-types';
import { codedError, hex, show } from '../contract/errors';
import type { Table, TableLike } from '../contract/types';
import { PLACEHOLDER_UNIT } from './entries';

/** The decoding tables of Python's codecs are strings with this mark for an unassigned byte. */
const PYTHON_UNASSIGNED = '\ufffe';

export function invalidTable(message: string): Error {
  return codedError('ERR_INVALID_TABLE', message);
}

/** Returns `true` for a Unicode scalar value: a code point that is not a surrogate. */
export function isScalarValue(value: unknown): value is number {
  return isIntegerUpTo(value, 0x10ffff) && (value < 0xd800 || value > 0xdfff);
}

/** Returns the code point of a string of one character, and `undefined` for any other value. */
export function codePointOf(value: unknown): number | undefined {
  return typeof value === 'string' && /^.$/su.test(value) ? value.codePointAt(0) : undefined;
}

/**
 * Validates and copies a table that has one entry for each byte from `firstByte` to 0xFF. In the
 * copy, an unassigned byte is always `null`, even if the input had U+FFFD for it.
 */
export function toTable(value: unknown, firstByte = 0): (number | null)[] {
  const size = 256 - firstByte;
  let entries = value as ArrayLike<unknown>;
  if (typeof value === 'string') {
    // 256 characters take at most 512 code units. A longer string fails the length check below.
    if (value.length <= 2 * 256) entries = [...value.replaceAll(PYTHON_UNASSIGNED, '\ufffd')];
  } else if (!Array.isArray(value) && !ArrayBuffer.isView(value)) {
    throw wrongTypeError('table', 'an array, a typed array or a string', value);
  }
  if (entries.length !== size) {
    const hint =
      entries.length === 128 ? '. To put ASCII before these 128 entries, use extendAscii()' : '';
    throw invalidTable(`The table must have ${size} entries, not ${entries.length}${hint}`);
  }
  return Array.from({ length: size }, (_, index) => {
    const entry = codePointOf(entries[index]) ?? entries[index];
    if (entry === null || entry === PLACEHOLDER_UNIT) return null;
    if (isScalarValue(entry)) return entry;
    throw invalidTable(
      `Table entry ${index} (byte 0x${hex(firstByte + index, 2)}) must be null, one character, or ` +
        `a code point up to 0x10FFFF that is not a surrogate, not ${show(entries[index])}`,
    );
  });
}

/** Returns the table that `attachTable` recorded on `list`. Returns `table` if there is none. */
function originalTableOf(list: unknown, table: Table): Table {
  return (list as { table?: Table } | undefined)?.table ?? table;
}

/** Records `table` on `list` as a non-enumerable property. Freezes the list, and returns it. */
function attachTable<Item>(table: Table, list: Item[]): readonly Item[] {
  return Object.freeze(Object.defineProperty(list, 'table', { value: table }));
}

export function toEncodeOnly(value: unknown, table: Table): Codec['encodeOnly'] {
  const original = originalTableOf(value, table);
  const pairs = Array.from(toList(value, 'encodeOnly'), (pair, index) => {
    const [codePoint, byte] = Array.isArray(pair) ? pair : [];
    if (isScalarValue(codePoint) && isAssigned(byte, original)) {
      return Object.freeze([codePoint, byte] as const);
    }
    throw invalidTable(`encodeOnly[${index}] must be a code point and a byte that is assigned`);
  });
  return attachTable(
    table,
    pairs.filter(([, byte]) => table[byte] === original[byte]),
  );
}

export function toDecodeOnly(value: unknown, table: Table): Codec['decodeOnly'] {
  const original = originalTableOf(value, table);
  const bytes = Array.from(toList(value, 'decodeOnly'), (byte, index) => {
    if (isAssigned(byte, original)) return byte;
    throw invalidTable(`decodeOnly[${index}] must be a byte that is assigned, not ${show(byte)}`);
  });
  // A byte remains in the list only if its character keeps all its original bytes. For example,
  // 0x41 and 0xC1 both decode to `A`, and 0xC1 is decode-only. If the user gives 0x41 another
  // character, 0xC1 is needed to encode `A`. So 0xC1 is dropped from the list.
  const characterKeepsAllItsBytes = (byte: number): boolean =>
    original.every((entry, other) => entry !== original[byte] || table[other] === entry);
  return attachTable(table, bytes.filter(characterKeepsAllItsBytes));
}

function isAssigned(byte: unknown, table: Table): byte is number {
  return isIntegerUpTo(byte, 255) && table[byte] !== null;
}

/**
 * Builds the table of a code page whose bytes 0x00 to 0x7F are ASCII.
 *
 * @param upper128 - The 128 characters for the bytes 0x80 to 0xFF, as an array, a typed array or a
 * string. `null` or U+FFFD means that a byte is unassigned.
 * @returns A new table of 256 entries, for `defineEncoding` or `createCodec`.
 * @throws `ERR_INVALID_TABLE` if there are not exactly 128 entries, or if an entry is a surrogate
 * or is not a character, a code point or `null`.
 * @throws `ERR_INVALID_ARG_TYPE` if `upper128` is not an array, a typed array or a string.
 */
export function extendAscii(upper128: TableLike): (number | null)[] {
  return [...Array(128).keys(), ...toTable(upper128, 128)];
}

/** Returns `true` if the letter `a` is at byte 0x61, as in ASCII but not in EBCDIC. */
export function isAsciiBased(table: ArrayLike<number | null>): boolean {
  return table[0x61] === 0x61;
}

export function decodeAlike(
  a: ArrayLike<number | null>,
  b: ArrayLike<number | null>,
  bytes: readonly number[],
): boolean {
  return bytes.every((byte) => a[byte] === b[byte]);
}
