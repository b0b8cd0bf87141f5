// Tests how a custom table is validated, and how its one-way mappings work.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { createCodec, createRegistry, extendAscii, getCodec } from '../../src/index';
import { hexOf, thrownBy } from '../support/helpers';
import { LATIN1_TABLE } from '../support/tables';

test.each([
  [LATIN1_TABLE.slice(1), /256 entries, not 255/],
  [LATIN1_TABLE.slice(128), /extendAscii/],
  ['x'.repeat(1e7), /256 entries/],
  [new Array(256), /entry 0 .* not undefined/],
  ...[0xd800, 0xdfff, 1.5, -1, 0x110000, NaN, '65'].map((entry) => [
    LATIN1_TABLE.with(0x9e, entry),
    /entry 158 \(byte 0x9E\)/,
  ]),
])('an invalid table is rejected (%#)', (table, message) => {
  const registry = createRegistry();
  const error = thrownBy(() => registry.defineEncoding('bad', table));
  expect([error.code, registry.listEncodings()]).toEqual(['ERR_INVALID_TABLE', []]);
  expect(error.message).toMatch(message);
});

test.each([[[0x3b2]], [[0xd800, 1]], [[0x3b2, 256]], [[0x3b2, 0xff]], [7]])(
  'encodeOnly %j is rejected',
  (pair) => {
    const definition = { name: 'bad', table: LATIN1_TABLE.with(0xff, null), encodeOnly: [pair] };
    expect(thrownBy(() => createCodec(definition)).code).toBe('ERR_INVALID_TABLE');
  },
);

test('an array, a typed array and a string give the same table', () => {
  const entries = LATIN1_TABLE.with(0, 0x1f600).with(1, 0xfffd);
  for (const table of [entries, Uint32Array.from(entries), String.fromCodePoint(...entries)]) {
    const codec = createCodec({ name: 'astral', table });
    expect(codec.table).toEqual(entries.with(1, null));
    expect(codec.decode([0, 65])).toBe('😀A');
    expect(hexOf(codec.encode('😀A'))).toBe('00 41');
  }
});

test('changing the character of a byte drops the one-way mappings that depend on it', () => {
  const require = createRequire(import.meta.url);
  for (const pageOf of [getCodec, (name) => require(`bytepage/tables/${name}`)]) {
    const changed = (name, byte, entry) =>
      createCodec({ ...pageOf(name), name: 'mine', table: pageOf(name).table.with(byte, entry) });
    expect(hexOf(changed('cp838', 0x51, 0x20ac).encode('€\u0e49'))).toBe('51 EE');
    expect(hexOf(changed('cp838', 0xed, 0x20ac).encode('€\u0e48'))).toBe('ED 51');
    expect(changed('cp838', 0x51, null).canEncode('\u0e48')).toBe(true);
    expect([...'βμ'].map((char) => changed('cp437', 0xe1, 0x20ac).canEncode(char))).toEqual([
      false,
      true,
    ]);
  }
});

test('a character encodes to its lowest byte that is not in decodeOnly', () => {
  const table = LATIN1_TABLE.with(1, 65).with(2, 65);
  const codec = createCodec({
    name: 'own',
    table,
    decodeOnly: [1, 66],
    encodeOnly: [[0x391, 1]],
  });
  expect([hexOf(codec.encode('AΑ')), codec.decode([1, 66]), codec.canEncode('B')]).toEqual([
    '02 01',
    'AB',
    false,
  ]);
  const { name, decodeOnly, encodeOnly } = codec;
  const copy = createCodec(structuredClone({ name, table, decodeOnly, encodeOnly }));
  expect(hexOf(copy.encode('AΑ'.repeat(50)))).toBe(hexOf(Array(50).fill([2, 1]).flat()));
  expect([decodeOnly, encodeOnly, encodeOnly[0]].map(Object.isFrozen)).toEqual([true, true, true]);
});

test.each([256, -1, 0xff, '1'])('decodeOnly %j is rejected', (byte) => {
  const definition = { name: 'bad', table: LATIN1_TABLE.with(0xff, null), decodeOnly: [byte] };
  expect(thrownBy(() => createCodec(definition)).code).toBe('ERR_INVALID_TABLE');
});

test('the table has priority over encodeOnly', () => {
  const codec = createCodec({
    name: 'own',
    table: LATIN1_TABLE,
    encodeOnly: [
      [65, 1],
      [0x1f600, 2],
    ],
  });
  expect(hexOf(codec.encode('A😀'))).toBe('41 02');
});

test('extendAscii puts ASCII before the 128 given entries', () => {
  expect(extendAscii(LATIN1_TABLE.slice(128))).toEqual(LATIN1_TABLE);
  expect(thrownBy(() => extendAscii(LATIN1_TABLE)).message).toMatch(/128 entries, not 256/);
});

test('a codec is a frozen copy', () => {
  const table = [...LATIN1_TABLE];
  const codec = createRegistry().defineEncoding('copy', table);
  table[65] = 66;
  expect(codec.decode([65])).toBe('A');
  expect([codec, codec.table, codec.aliases].map(Object.isFrozen)).toEqual([true, true, true]);
});

test("a string table may mark unassigned bytes as Python's codecs do", () => {
  const { table } = createRegistry().defineEncoding('python', 'a'.padEnd(256, '\ufffe'));
  expect(table).toEqual([0x61, ...Array(255).fill(null)]);
});
