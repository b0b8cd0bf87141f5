// Tests the `errors` option with code pages: the error modes, error handlers and error messages.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  byteLength,
  canEncode,
  createCodec,
  DecodeError,
  decode,
  EncodeError,
  encode,
  encodeInto,
  getCodec,
  listEncodings,
} from '../../src/index';
import { ENCODE_BLOCK_UNITS } from '../../src/kernel/text-to-bytes';
import { encodePolicies, randomText, seeds, tables } from '../support/arbitraries';
import { ALL_BYTES, bytesOf, hexOf, outcomeOf, thrownBy } from '../support/helpers';
import { referenceEncode, referencePieces } from '../support/reference';

describe('the error in strict mode', () => {
  test('for an unmappable character names the encoding, the index, the code point and a fix', () => {
    const error = thrownBy(() => encode('xaα', 'latin1', 1));
    expect(error).toBeInstanceOf(EncodeError);
    expect(error).toMatchObject({
      name: 'EncodeError',
      code: 'ERR_UNMAPPABLE_CHARACTER',
      encoding: 'iso-8859-1',
      index: 2,
      codePoint: 0x3b1,
    });
    expect(error.message).toMatch(
      /iso-8859-1 cannot encode "α" \(U\+03B1\) at index 2.*errors to 'replace'/,
    );
  });

  test('for an unassigned byte names the encoding, the index, the byte and a fix', () => {
    const error = thrownBy(() => decode(bytesOf('41 AA'), 'windows-1253'));
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({
      name: 'DecodeError',
      code: 'ERR_INVALID_BYTE',
      encoding: 'windows-1253',
      index: 1,
      byte: 0xaa,
    });
    expect(error.message).toMatch(/0xAA at index 1 is unassigned in windows-1253.*'preserve'/);
  });

  test('suggests normalize or preserve only if that option would help', () => {
    expect(thrownBy(() => encode('u\u0308', 'windows-1252')).message).toMatch(/normalize/);
    expect(thrownBy(() => encode('x\u0308', 'windows-1252')).message).not.toMatch(/normalize/);
    expect(thrownBy(() => encode('\udcaa', 'windows-1253')).message).toMatch(/preserve/);
    expect(thrownBy(() => encode('\udc41', 'windows-1253')).message).not.toMatch(/preserve/);
  });
});

test.each([
  ['aα', 'latin1', { errors: 'ignore' }, '61'],
  ['aα', 'latin1', { errors: 'html' }, hexOf('a&#945;')],
  ['α', 'cp037', { errors: 'html' }, '50 7B F9 F4 F5 5E'],
  ['😀', 'windows-1252', { errors: 'replace' }, '3F'],
  ['\ufffd', 'windows-874', { errors: 'replace' }, '3F'],
  ['€', 'cp037', { errors: 'replace' }, '6F'],
  ['aαb', 'latin1', { errors: 'replace', replacement: '[é]' }, '61 5B E9 5D 62'],
  ['A\udcaa', 'windows-1253', { errors: 'preserve' }, '41 AA'],
])('encodes the unmappable text %j to %s with %j', (text, page, options, hex) => {
  expect(hexOf(encode(text, page, options))).toBe(hex);
  expect(canEncode(text, page)).toBe(false);
});

test('an unmappable replacement causes an error that names the replacement', () => {
  expect(
    thrownBy(() => encode('aα', 'latin1', { errors: 'replace', replacement: '€' })),
  ).toMatchObject({ index: 1, message: expect.stringContaining('replacement "€"') });
  expect(thrownBy(() => encode('α', 'iso-11548-1', { errors: 'replace' })).message).toContain(
    'replacement "?"',
  );
  expect(hexOf(encode('⠁', 'iso-11548-1', { errors: 'replace' }))).toBe('01');
});

test('preserve refuses a surrogate that would become an assigned byte', () => {
  expect(thrownBy(() => encode('\udc2f', 'windows-1253', { errors: 'preserve' }))).toBeInstanceOf(
    EncodeError,
  );
});

test('preserve round-trips any bytes in every code page without duplicate characters', () => {
  const codecs = listEncodings()
    .map(({ name }) => getCodec(name))
    .filter(({ table }) =>
      table.every((entry, byte) => entry === null || table.indexOf(entry) === byte),
    );
  expect(codecs.length).toBeGreaterThan(290);
  const options = { errors: 'preserve' };
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), (bytes) => {
      for (const { decode, encode } of codecs)
        expect(encode(decode(bytes, options), options).equals(bytes)).toBe(true);
    }),
    { numRuns: 10, examples: [[ALL_BYTES]] },
  );
});

describe('an error handler', () => {
  test('is called once for each error, with a description of the error', () => {
    const seen = [];
    const errors = (problem) => String(seen.push(problem));
    expect(encode('a😀α', 'latin1', { errors }).toString()).toBe('a12');
    expect(decode([65, 65, 0xaa], 'windows-1253', { errors, start: 1 })).toBe('A3');
    const repertoire = ALL_BYTES.toString('latin1');
    expect(seen).toStrictEqual([
      {
        encoding: 'iso-8859-1',
        index: 1,
        char: '😀',
        codePoint: 0x1f600,
        before: 'a',
        after: 'α',
        repertoire,
      },
      {
        encoding: 'iso-8859-1',
        index: 3,
        char: 'α',
        codePoint: 0x3b1,
        before: '😀',
        after: '',
        repertoire,
      },
      { encoding: 'windows-1253', index: 2, byte: 0xaa },
    ]);
  });

  test('may call the library', () => {
    const noise = 'я😀'.repeat(3000);
    const errors = () => decode(encode(noise, 'koi8-r', { errors: 'html' }), 'koi8-r').slice(1, 3);
    const part = 'ω'.repeat(9000);
    const bytes = encode(`${part}я${part}я${part}`, 'windows-1253', { errors });
    expect(decode(bytes, 'windows-1253')).toBe(`${part}&#${part}&#${part}`);
    expect(decode(bytes.fill(0xaa, 0, 1), 'windows-1253', { errors })).toBe(
      `&#${part.slice(1)}&#${part}&#${part}`,
    );
  });

  test('may throw an EncodeError, which canEncode does not catch', () => {
    const errors = () => encode('я', 'ascii');
    expect(thrownBy(() => canEncode('α', 'latin1', { errors })).codePoint).toBe(0x44f);
    expect(hexOf(encode('aα', 'latin1', { errors: 'replace' }))).toBe('61 3F');
  });

  test('must return a string', () => {
    expect(thrownBy(() => encode('α', 'latin1', { errors: () => 63 })).code).toBe(
      'ERR_INVALID_ARG_TYPE',
    );
    expect(thrownBy(() => decode([255], 'ascii', { errors: () => {} })).code).toBe(
      'ERR_INVALID_ARG_TYPE',
    );
  });
});

test('byteLength and canEncode agree with the reference implementation', () => {
  fc.assert(
    fc.property(
      tables,
      seeds,
      fc.oneof(fc.nat(200), fc.constant(ENCODE_BLOCK_UNITS + 6)),
      encodePolicies,
      (table, seed, length, options) => {
        const [codec, text] = [
          createCodec({ name: 'random', table }),
          randomText(seed, length, table),
        ];
        const expected = outcomeOf(() => String(referenceEncode(table, text, options).length));
        expect(outcomeOf(() => String(byteLength(text, codec, options)))).toEqual(expected);
        expect(canEncode(text, codec, options)).toBe(typeof expected === 'string');
      },
    ),
    { numRuns: 100 },
  );
});

test('encodeInto writes only whole replacements, and changes no other byte', () => {
  fc.assert(
    fc.property(
      tables,
      seeds,
      fc.nat(120),
      fc.nat(120),
      fc.nat(5),
      encodePolicies,
      (table, seed, length, maxBytes, offset, policy) => {
        const text = randomText(seed, length + offset, table);
        const options = { ...policy, offset, start: offset };
        const describeResult = (write) =>
          outcomeOf(() => {
            const destination = Buffer.alloc(offset + maxBytes, 0x55);
            return JSON.stringify([write(destination), hexOf(destination)]);
          });
        const expected = describeResult((destination) => {
          const result = { read: 0, written: 0 };
          for (const { bytes, units } of maxBytes ? referencePieces(table, text, options) : []) {
            if (result.written + bytes.length > maxBytes) break;
            destination.set(bytes, offset + result.written);
            result.read += units;
            result.written += bytes.length;
            if (result.written === maxBytes) break;
          }
          return result;
        });
        const codec = createCodec({ name: 'random', table });
        expect(
          describeResult((destination) => encodeInto(text, codec, destination, options)),
        ).toEqual(expected);
      },
    ),
    { numRuns: 1500 },
  );
});

test('byteLength does not split a surrogate pair or a cluster at a block boundary', () => {
  const head = 'a'.repeat(ENCODE_BLOCK_UNITS - 1);
  expect(byteLength(`${head}😀`, 'latin1', { errors: 'html' })).toBe(
    head.length + '&#128512;'.length,
  );
  expect(byteLength(`${head}u\u0308`, 'latin1', { normalize: true })).toBe(ENCODE_BLOCK_UNITS);
});

test('encodeInto stays within the destination when the same replacement repeats', () => {
  const destination = Buffer.alloc(600);
  const result = encodeInto('aα'.repeat(1000), 'latin1', destination, { errors: 'html' });
  expect([result, String(destination)]).toEqual([
    { read: 171, written: 596 },
    `${'a&#945;'.repeat(85)}a\0\0\0\0`,
  ]);
});

test('a long replacement is written completely every time', () => {
  const replacement = '<no such letter>'.repeat(9);
  const bytes = encode('α'.repeat(2 * ENCODE_BLOCK_UNITS), 'latin1', {
    errors: 'replace',
    replacement,
  });
  expect(String(bytes) === replacement.repeat(2 * ENCODE_BLOCK_UNITS)).toBe(true);
});
