// Tests how the public functions check and convert their arguments.
import { constants } from 'node:buffer';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import * as bytepage from '../../src/index';
import { hexOf, thrownBy } from '../support/helpers';

const {
  byteLength,
  canEncode,
  createCodec,
  createRegistry,
  decode,
  defineEncoding,
  encode,
  encodeInto,
  transcode,
} = bytepage;
const ABCD = Buffer.from('abcd');

test.each([
  [['2'], 'cd'],
  [[2.9], 'cd'],
  [[null], 'abcd'],
  [[NaN], 'abcd'],
  [[-0.5], 'abcd'],
  [[undefined, 2], 'ab'],
  [[0, null], ''],
  [[3, 1], ''],
  [[4, 4], ''],
  [[{ start: '1', end: 3 }], 'bc'],
])('the offsets %j give %j', (range, text) => {
  expect(decode(ABCD, 'cp437', ...range)).toBe(text);
  expect(decode([...ABCD], 'cp437', ...range)).toBe(text);
  expect(encode('abcd', 'cp437', ...range).toString()).toBe(text);
});

test.each(
  [{ errors: 'replace' }, 'replace', 'transliterate', () => '?', ['a', 'b']].map((end) => [end]),
)('%o in place of end is an error, and not an empty range', (end) => {
  for (const encoding of ['cp437', 'utf-8']) {
    expect(() => decode(ABCD, encoding, 0, end)).toThrow('Pass the options after start and end');
    expect(() => encode('abcd', encoding, undefined, end)).toThrow('end must be a number');
  }
});

test('decode and encode take the options after start and end', () => {
  const codec = bytepage.getCodec('ascii');
  const registry = createRegistry([codec]);
  const callers = {
    function: (name, input, ...rest) => ({ decode, encode })[name](input, 'ascii', ...rest),
    codec: (name, input, ...rest) => codec[name](input, ...rest),
    registry: (name, input, ...rest) => registry[name](input, 'ascii', ...rest),
  };
  const options = { errors: 'replace', replacement: '*' };
  for (const call of Object.values(callers)) {
    for (const [name, input] of [
      ['decode', Buffer.from('aébc', 'latin1')],
      ['encode', 'aébc'],
    ]) {
      const convert = (...rest) => String(call(name, input, ...rest));
      expect(convert(1, 3, options)).toBe('*b');
      expect(convert(undefined, undefined, options)).toBe('a*bc');
      expect(convert(0, 2, { ...options, start: 1, end: 3 })).toBe('a*');
      expect(convert(undefined, undefined, { ...options, start: 1, end: 3 })).toBe('*b');
      expect(convert(2, 4, null)).toBe('bc');
      expect(thrownBy(() => convert(1, 3, {})).index).toBe(1);
      expect(() => convert(1, 3, 'replace')).toThrow('"replace" in place of the options');
    }
  }
  expect(decode([0, 0xe9, 0x41], 'utf-8', 1, 3, { fallback: 1252 })).toBe('éA');
  expect(hexOf(encode('abc', 'utf-8', 1, 2, { bom: true }))).toBe('EF BB BF 62');
});

test.each([-1, 5, 2 ** 31, 2 ** 32, 2 ** 32 + 1, Infinity])(
  'the offset %d is out of range',
  (offset) => {
    for (const call of [
      () => decode(ABCD, 'cp437', offset),
      () => decode(ABCD, 'cp437', 0, offset),
      () => encode('abcd', 'cp437', { end: offset }),
      () => encodeInto('a', 'cp437', Buffer.alloc(4), { offset }),
      () => transcode(ABCD, 'cp437', 'utf-8', { start: offset }),
    ]) {
      expect(thrownBy(call)).toBeInstanceOf(RangeError);
      expect(thrownBy(call).code).toBe('ERR_OUT_OF_RANGE');
    }
  },
);

test('offsets above 2^31 do not overflow', () => {
  const bytes = new Uint8Array(2 ** 31 + 100).fill(0xaa, 2 ** 31 + 60);
  expect(decode(bytes, 'cp437', 2 ** 31 + 59, 2 ** 31 + 61)).toBe('\0¬');
  expect(thrownBy(() => decode(bytes, 'windows-1253', 2 ** 31)).index).toBe(2 ** 31 + 60);
});

test('decode accepts every kind of view, buffer and array, even from another realm', () => {
  const { buffer } = Uint8Array.of(0, 0, 0x82, 0x41);
  const shared = new SharedArrayBuffer(2);
  new Uint8Array(shared).set([0x82, 0x41]);
  const foreign = runInNewContext('Uint8Array.of(0x82, 0x41)');
  const kinds = [
    new DataView(buffer, 2),
    new Uint16Array(buffer, 2),
    new Int8Array(buffer, 2),
    buffer.slice(2),
    shared,
    foreign,
    foreign.buffer,
    [0x82, 0x41],
  ];
  expect(kinds.map((bytes) => decode(bytes, 'cp437'))).toEqual(kinds.map(() => 'éA'));
});

test('the elements of an array outside the range are not checked', () => {
  expect(decode([65, 66, 'not a byte'], 'cp437', 0, 2)).toBe('AB');
  expect(hexOf(transcode([65, 'not a byte'], 'cp437', 'cp037', { end: 1 }))).toBe('C1');
  expect(thrownBy(() => decode([65, 66, 0xaa], 'windows-1253', 1)).index).toBe(2);
});

test('encode converts numbers, bigints and booleans to strings', () => {
  expect([0, 12n, false].map((value) => hexOf(encode(value, 'cp437')))).toEqual([
    '30',
    '31 32',
    '66 61 6C 73 65',
  ]);
});

test('decode rejects a string, and explains how to get the bytes', () => {
  expect(thrownBy(() => decode('café', 'latin1')).message).toMatch(
    /already decoded. To get the bytes/,
  );
});

test.each([
  () => decode(undefined, 'cp437'),
  () => decode('café', 'latin1'),
  () => decode(7, 'cp437'),
  () => decode({ length: 1, 0: 65 }, 'cp437'),
  () => decode({ [Symbol.toStringTag]: 'ArrayBuffer' }, 'cp437'),
  () => decode([256], 'cp437'),
  () => decode([1.5], 'cp437'),
  () => decode(ABCD),
  () => decode(ABCD, { name: 'cp437' }),
  () => decode(ABCD, 'cp437', 1n),
  () => decode(ABCD, 'cp437', { errors: null }),
  () => encode(undefined, 'cp437'),
  () => encode(null, 'cp437'),
  () => encode(ABCD, 'cp437'),
  () => encode('a', 'cp437', { replacement: 63 }),
  () => encode('a', 'cp437', { normalize: 'NFC' }),
  () => encodeInto('a', 'cp437', [0]),
  () => byteLength('a', 'cp437', 'replace'),
  () => canEncode({}, 'cp437'),
  () => defineEncoding(undefined, []),
  () => defineEncoding('own'),
  () => defineEncoding('own', 'x'.repeat(256), { aliases: 'one' }),
  () => createCodec(),
  () => createRegistry('cp437'),
  () => transcode(ABCD, 'cp437'),
  () => bytepage.parseMapping(ABCD),
  () => bytepage.resolveWebLabel(1252),
  () => bytepage.transliterate(),
])('%s throws ERR_INVALID_ARG_TYPE', (call) => {
  const error = thrownBy(call);
  expect([error.constructor, error.code]).toEqual([TypeError, 'ERR_INVALID_ARG_TYPE']);
});

test.each([
  () => encode('fits', 'cp437', { errors: 'skip' }),
  () => canEncode('', 'cp437', { errors: 'skip' }),
  () => decode(ABCD, 'cp437', { errors: 'html' }),
  () => defineEncoding(' - ', 'x'.repeat(256)),
  () => transcode(ABCD, 'utf-8', 'cp437', { bom: true }),
  () => new bytepage.DecoderStream('cp437', { start: 1 }),
])('%s throws ERR_INVALID_ARG_VALUE', (call) =>
  expect(thrownBy(call).code).toBe('ERR_INVALID_ARG_VALUE'),
);

test('a result above the maximum string length throws ERR_STRING_TOO_LONG', () => {
  const bytes = new Uint8Array(constants.MAX_STRING_LENGTH + 1);
  expect(thrownBy(() => decode(bytes, 'cp437')).code).toBe('ERR_STRING_TOO_LONG');
  const replacement = 'x'.repeat(2 ** 20);
  const growing = () =>
    decode(Buffer.alloc(600, 0xff), 'ascii', { errors: 'replace', replacement });
  expect(thrownBy(growing).code).toBe('ERR_STRING_TOO_LONG');
});
