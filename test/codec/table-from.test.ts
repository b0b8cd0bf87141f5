import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../src/core';
import { createCodec, defineEncoding, extendAscii, getCodec, tableFrom } from '../../src/index';
import cp437 from '../../tables/cp437';
import { hexOf, thrownBy } from '../support/helpers';

const codecOf = (...args) => createCodec({ name: 'own', table: tableFrom(...args) });

test('an entry of a table may be a string of one character', () => {
  const table = getCodec('cp437')
    .table.with(0x9e, '€')
    .with(1, '😀')
    .with(2, '\ufffd')
    .with(3, '7');
  const codec = defineEncoding('with-strings', table);
  expect([0x9e, 1, 2, 3].map((byte) => codec.table[byte])).toEqual([0x20ac, 0x1f600, null, 0x37]);
  expect(extendAscii(Array(128).fill('\n'))[255]).toBe(10);
  for (const entry of ['', 'ab', 'e\u0301', '\ud800'])
    expect(() => createCodec({ name: 'own', table: table.with(5, entry) })).toThrow('entry 5');
});

test('without a base, only the given bytes are assigned', () => {
  for (const map of [{ ä: 0xe1, '°': 0 }, new Map(Object.entries({ ä: 0xe1, '°': 0 }))])
    expect(tableFrom(map)).toEqual(Array(256).fill(null).with(0xe1, 0xe4).with(0, 0xb0));
});

test('the base may be a label, a codec, a definition or a table', () => {
  const { table } = getCodec(437);
  const bases = ['CP-437', 437, getCodec(437), cp437, table, String.fromCodePoint(...table)];
  for (const base of bases)
    expect(tableFrom({ '€': 0x9e }, base)).toEqual(table.with(0x9e, 0x20ac));
  expect(core.tableFrom({ '€': 0x9e }, cp437)[0x9e]).toBe(0x20ac);
  expect(() => core.tableFrom({}, 'cp437')).toThrow('Pass a table or a codec');
  expect(thrownBy(() => tableFrom({}, 'nope')).code).toBe('ERR_UNKNOWN_ENCODING');
});

test('every given character encodes to its byte, and a byte decodes to its first character', () => {
  const pair = fc.tuple(
    fc.constantFrom(...'aäβß μµ😀1'),
    fc.constantFrom(0, 0x20, 0x61, 0x84, 0xe1, 0xff),
  );
  const maps = fc.array(pair).map((pairs) => new Map(pairs));
  fc.assert(
    fc.property(maps, fc.constantFrom(undefined, 'cp437', 'cp1046'), (map, base) => {
      const codec = codecOf(map, base);
      for (const [char, byte] of map) {
        expect([...codec.encode(char)]).toEqual([byte]);
        expect(codec.decode([byte])).toBe([...map].find((each) => each[1] === byte)[0]);
      }
    }),
  );
});

test('the base keeps its one-way mappings, except at the given bytes', () => {
  const codec = codecOf({ '€': 0xe6 }, 'cp437');
  expect([hexOf(codec.encode('β')), codec.canEncode('μ')]).toEqual(['E1', false]);
  const moved = tableFrom({ A: 0xc1 }, 'ascii');
  expect(hexOf(codecOf({ b: 0xc2 }, moved).encode('Ab'))).toBe('C1 C2');
  expect(hexOf(codecOf({ b: 0xc1 }, moved).encode('Ab'))).toBe('41 C1');
  expect(codecOf({ A: 0xc1 }, 'ascii').decode([0x41, 0xc1])).toBe('AA');
});

test.each([
  [{ 225: 'ä' }, 'Each key must be one character'],
  [{ 'a\u0308': 1 }, 'Each key must be one character'],
  [{ '\ufffd': 1 }, 'Each key must be one character'],
  [new Map([[0xe4, 0xe1]]), 'Each key must be one character'],
  [[['a', 1]], 'not an array'],
  [{ a: 256 }, 'The byte of "a" must be'],
  [{ a: '1' }, 'The byte of "a" must be'],
  [undefined, 'must be an object'],
])('%j is refused', (map, message) => {
  expect(() => tableFrom(map)).toThrow(message);
});
