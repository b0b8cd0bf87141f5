// Tests `defineMultiByteEncoding` with entries, and how a plug-in fits into the registry.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extendBuffer, registerStringEncoding } from '../../src/buffer';
import * as bytepage from '../../src/index';
import { decodeStep, encodeStep } from '../../src/streams/steps';
import { bytesOf, hexOf, outcomeOf, thrownBy } from '../support/helpers';
import { encodeWithEntries, GAME_ENTRIES, runInChunks } from '../support/plugins';

const { decode, defineEncoding, defineMultiByteEncoding, encode, encodeInto, isSupported } =
  bytepage;

let count = 0;
function define(entries) {
  defineMultiByteEncoding(`entries-${++count}`, entries);
  return `entries-${count}`;
}
const game = define(GAME_ENTRIES);

test('both directions take the longest match, and fall back to a shorter one', () => {
  const label = define([
    [1, 'a'],
    [[1, 2, 3], 'b'],
    [2, 'c'],
    [4, 'ccc'],
  ]);
  expect(decode([1, 2, 3, 1, 2, 1], label)).toBe('baca');
  expect(hexOf(encode('ccccc', label))).toBe('04 02 02');
});

test('the first entry for a text encodes, and all of them decode', () => {
  const label = define(
    new Map([
      [Uint8Array.of(9, 9), 'x'],
      [[1], 'x'],
      [1, 'x'],
    ]),
  );
  expect([hexOf(encode('x', label)), decode([1, 9, 9], label)]).toEqual(['09 09', 'xx']);
});

test('a decode-only row of a mapping file is never written', () => {
  const label = define(
    bytepage.parseMultiByteMapping('<U0041> \\x81\\x41 |3\n<U0041> \\x41 |0\n<U0042> \\x42 |3'),
  );
  expect([decode([0x81, 0x41, 0x42], label), hexOf(encode('A', label))]).toEqual(['AB', '41']);
  expect(bytepage.canEncode('B', label)).toBe(false);
});

test('the entries are copied, and U+FFFD leaves bytes unassigned', () => {
  const bytes = Uint8Array.of(1, 2);
  const label = define([
    [bytes, 'a'],
    [3, '\ufffd'],
  ]);
  bytes[0] = 7;
  expect(hexOf(encode('a', label))).toBe('01 02');
  expect(thrownBy(() => decode([3], label)).code).toBe('ERR_INVALID_BYTE');
});

test.each([
  ['a cut character', '41 91 a1 a2', 'A\ufffd'],
  ['an ASCII byte after a lead byte', '90 22 41', '\ufffd"A'],
  ['an unassigned pair', '92 a2 90 a1', '\ufffdü'],
  ['a lead byte before a character', '90 90 41', '\ufffdα'],
])('%s is one error, and the text after it is kept', (_, hex, text) => {
  expect(decode(bytesOf(hex), game, { errors: 'replace' })).toBe(text);
});

test('two characters are not written if their bytes together are a third', () => {
  const gsm = define([
    [0x1b, '\xa0'],
    [0x65, 'e'],
    [0x61, 'a'],
    [0x3f, '?'],
    [[0x1b, 0x65], '€'],
  ]);
  expect(hexOf(encode('\xa0a€', gsm))).toBe('1B 61 1B 65');
  expect(() => encode('\xa0e', gsm)).toThrow(/U\+00A0\) at index 0.*read as another character/);
  expect(hexOf(encode('\xa0αe', gsm, { errors: 'ignore' }))).toBe('1B');
  expect(hexOf(encode('\xa0e', gsm, { errors: 'replace', normalize: true }))).toBe('3F 65');
  expect(() => encodeInto('e\xa0e', gsm, new Uint8Array(2))).toThrow(/at index 1/);
});

test("'preserve' does not restore a byte that would become part of a character", () => {
  const options = { errors: 'preserve' };
  expect(hexOf(encode('\udc90B', game, options))).toBe('90 42');
  expect(() => encode('\udc90A', game, options)).toThrow(/index 0.*read as another character/);
  expect(() => encode('\udc2f', game, options)).toThrow(/index 0/);
  expect(() => bytepage.transcode([0x90, 0x41], 'ascii', game, options)).toThrow(/index 0/);
});

test('normalize finds an entry that is composed or decomposed', () => {
  const ansel = define([
    [0x65, 'e'],
    [0x75, 'u'],
    [[0xe2, 0x65], 'e\u0301'],
    [[0xe8, 0x75], 'ü'],
  ]);
  expect(hexOf(encode('éu\u0308', ansel, { normalize: true }))).toBe('E2 65 E8 75');
  expect(() => encode('é', ansel)).toThrow(/set normalize to true/);
});

test('a combining mark does not break up an entry whose parts are unmappable', () => {
  const label = define([
    [1, '<a'],
    [2, 'ä'],
    [3, '?'],
  ]);
  expect(hexOf(encode('<a\u0308', label, { normalize: true, errors: 'replace' }))).toBe('01 03');
});

test('a letter waits for a combining mark that may start an entry', () => {
  const label = define([
    [1, 'a'],
    [2, 'ä'],
    [3, '\u0308x'],
    [4, 'y'],
  ]);
  expect(hexOf(runInChunks(encodeStep(label, { normalize: true }), 'a\u0308y', [1]))).toBe('02 04');
  // The mark is the end of the first block that `byteLength` encodes.
  expect(bytepage.byteLength(`${'a'.repeat(2 ** 15 - 1)}\u0308x`, label)).toBe(2 ** 15);
});

test('positions stay right after an entry that is the same as two others', () => {
  const label = define([
    [1, 'ä'],
    [2, 'ö'],
    [[1, 2], 'äö'],
    [[2, 3], 'x'],
    [3, 'ü'],
  ]);
  const indexes = [];
  const errors = ({ index }) => String(indexes.push(index));
  bytepage.transcode([1, 2, 3, 3], label, 'ascii', { errors });
  expect(indexes).toEqual([0, 1, 2, 3]);
});

test('a character that is refused for its neighbour is not transliterated as a group', () => {
  const label = define([
    [7, '²'],
    [4, 'Ê'],
    [[7, 4], '?'],
  ]);
  const options = { errors: bytepage.transliterate };
  const error = { code: 'ERR_UNMAPPABLE_CHARACTER', index: 1, value: 0xb2 };
  expect(outcomeOf(() => encode('²²Ê', label, options))).toEqual(error);
  expect(outcomeOf(() => runInChunks(encodeStep(label, options), '²²Ê', [1]))).toEqual(error);
});

test('encodeInto does not split an entry', () => {
  expect(encodeInto('thet', game, new Uint8Array(1))).toEqual({ read: 3, written: 1 });
  expect(encodeInto('tx', game, new Uint8Array(1))).toEqual({ read: 1, written: 1 });
  expect(encodeInto('a〈END〉', game, new Uint8Array(2))).toEqual({ read: 1, written: 1 });
});

test('random tables agree with a plain search, and never change text without an error', () => {
  const bytes = fc.array(fc.nat(3), { minLength: 1, maxLength: 3 });
  const text = (maxLength) =>
    fc.string({ unit: fc.constantFrom('a', 'b', '😀'), minLength: 1, maxLength });
  const tables = fc.uniqueArray(fc.tuple(bytes, text(2)), {
    minLength: 3,
    selector: ([each]) => each.join(),
  });
  let encoded = 0;
  fc.assert(
    fc.property(tables, text(6), (entries, input) => {
      const label = define(entries);
      const outcome = outcomeOf(() => encode(input, label));
      expect(outcomeOf(() => runInChunks(encodeStep(label), input, [1]))).toEqual(outcome);
      if (outcome.code) return;
      encoded++;
      const output = encodeWithEntries(entries, input);
      expect(outcome).toBe(output.toString('hex'));
      expect([decode(output, label), runInChunks(decodeStep(label), output, [1])]).toEqual([
        input,
        input,
      ]);
    }),
  );
  expect(encoded).toBeGreaterThan(30);
});

test.each([
  [[], /no entries/],
  [[[1, 'a', true]], /'encodeOnly' or nothing/],
  [[[1, 'a'], 'x'], /^Entry 1 must be a pair/],
  [[['a', 1]], /^Entry 0 must start with a byte/],
  [[[0x8140, 'a']], /from 0 to 255, not 33088/],
  [[[Uint16Array.of(1), 'a']], /must start with a byte/],
  [[[[], 'a']], /from 1 to 255 bytes/],
  [[[1, '']], /from 1 to 255 bytes/],
  [[[1, 'a'.repeat(256)]], /from 1 to 255 bytes/],
  [[[1, 'a', 'encodeOnly']], /"a" encodes to 01, which no entry decodes/],
  [[[1, 0x41]], /as its text a string/],
  [[[1, '\ud800']], /no lone surrogate/],
  [
    [
      [[1, 2], 'a'],
      [[1, 2], 'b'],
    ],
    /^Entry 1 defines 01 02 as "b", but .* as "a"/,
  ],
])('the entries %j are refused, and nothing is registered', (entries, message) => {
  const error = thrownBy(() => defineMultiByteEncoding('refused', entries, { aliases: ['nope'] }));
  expect([error.code, error.message]).toEqual([
    'ERR_INVALID_TABLE',
    expect.stringMatching(message),
  ]);
  expect(['refused', 'nope'].filter(isSupported)).toEqual([]);
});

test.each([null, 'text', 5, {}, { a: 1 }, new TextDecoder()])(
  'the definition %j has the wrong type',
  (definition) => {
    expect(thrownBy(() => defineMultiByteEncoding('refused', definition)).code).toBe(
      'ERR_INVALID_ARG_TYPE',
    );
  },
);

test('one guard covers the names of code pages, plug-ins and string encodings', () => {
  const entries = [[1, 'a']];
  defineMultiByteEncoding('Mine', entries, { aliases: [7001] });
  registerStringEncoding('base-99', String, Buffer.from);
  const { table } = bytepage.getCodec(437);
  const ownerOf = (work) => thrownBy(work).owner;
  expect(ownerOf(() => defineEncoding('7001', table))).toBe('Mine');
  expect(ownerOf(() => registerStringEncoding('mi-ne', String, Buffer.from))).toBe('Mine');
  for (const [label, owner] of [
    ['MINE', 'Mine'],
    ['ibm437', 'cp437'],
    ['base99', 'base-99'],
    ['utf8', undefined],
  ])
    expect(ownerOf(() => defineMultiByteEncoding('new', entries, { aliases: [label] }))).toBe(
      owner,
    );
  expect([isSupported('new'), isSupported('base-99'), decode([1], 7001)]).toEqual([
    false,
    false,
    'a',
  ]);
});

test.each(['symbol', 'DOS866', 'utf8mb4'])(
  'a plug-in may take the unused newer label %s',
  (label) => {
    defineMultiByteEncoding(label, [[[1, 2], 'a']]);
    expect([decode([1, 2], label), bytepage.isRegistered(label)]).toEqual(['a', false]);
  },
);

test('a plug-in is supported, but is no code page', () => {
  expect([isSupported(game), bytepage.isRegistered(game)]).toEqual([true, false]);
  expect(bytepage.listEncodings().map(({ name }) => name)).not.toContain(game);
  expect(() => bytepage.getCodec(game)).toThrow(/is a multi-byte plug-in/);
  expect(() => decode([], 'utf-8', { fallback: game })).toThrow(/must be a code page/);
  const undo = extendBuffer();
  expect(Buffer.isEncoding(game)).toBe(false);
  undo();
});

test.each(['Shift_JIS', 'ISO_6937'])('the error for %s says how to plug it in', (label) => {
  expect(() => decode([], label)).toThrow(/Plug it in with .*defineMultiByteEncoding/);
});

test('an encode-only entry may spell its text with the bytes of other entries', () => {
  const label = define([
    [1, 'o'],
    [2, 'e'],
    [[1, 2], 'œ', 'encodeOnly'],
  ]);
  expect(decode(encode('oeœ', label), label)).toBe('oeoe');
});
