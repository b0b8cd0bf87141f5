// Tests the `normalize` option. A cluster is a base character with its combining marks.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { canEncode, createCodec, decode, encode, encodeInto, getCodec } from '../../src/index';
import { ENCODE_BLOCK_UNITS } from '../../src/kernel/text-to-bytes';
import { MAX_SHORT_RANGE_UNITS } from '../../src/platform/node';
import { hexOf, thrownBy } from '../support/helpers';

const normalize = true;

test.each([
  ['u\u0308', 'windows-1252', 'FC'],
  ['\u212b', 'windows-1252', 'C5'],
  ['ạ', 'windows-1258', '61 F2'],
  ['ế', 'windows-1258', 'EA EC'],
  ['e\u0323\u0302', 'windows-1258', 'EA F2'],
  ['a\u0301', 'windows-1258', '61 EC'],
  ['\ufb2c', 'windows-1255', 'F9 CC D1'],
  ['и\u0306', 'koi8-r', 'CA'],
  ['\u03b9\u0344', 'iso-8859-7', 'C0'],
])('normalize encodes %j to %s as %s', (text, page, hex) => {
  expect(hexOf(encode(text, page, { normalize }))).toBe(hex);
});

test('combining marks are not reordered if their order is significant', () => {
  expect(canEncode('e\u0301\u0302', 'windows-1258', { normalize })).toBe(false);
});

test('a compatibility decomposition is not used', () => {
  expect(canEncode('ﬁ', 'ascii', { normalize })).toBe(false);
});

test('a letter keeps its first accent if a later combining mark is unmappable', () => {
  expect(hexOf(encode('u\u0308\u0331', 'latin1', { normalize, errors: 'replace' }))).toBe('FC 3F');
  expect(thrownBy(() => encode('u\u0308\u0331', 'latin1', { normalize }))).toMatchObject({
    index: 2,
    codePoint: 0x331,
  });
});

test('Hangul syllables and characters above U+FFFF are composed for a custom table', () => {
  const { encode } = createCodec({
    name: 'own',
    table: getCodec('latin1').table.with(1, 0xac01).with(2, 0x1109a),
  });
  expect(hexOf(encode('\u1100\u1161\u11a8\u{11099}\u{110ba}', { normalize }))).toBe('01 02');
});

test('a cluster is not split at a block boundary or at the end of the destination', () => {
  for (const length of [ENCODE_BLOCK_UNITS - 2, ENCODE_BLOCK_UNITS - 1, ENCODE_BLOCK_UNITS]) {
    expect(
      encode(`${'a'.repeat(length)}e\u0323\u0302`, 'windows-1258', { normalize })
        .subarray(length - 1)
        .toString('hex'),
    ).toBe('61eaf2');
  }
  expect(encodeInto('u\u0308x', 'latin1', Buffer.alloc(1), { normalize })).toEqual({
    read: 2,
    written: 1,
  });
  expect(encodeInto('aế', 'windows-1258', Buffer.alloc(2), { normalize })).toEqual({
    read: 1,
    written: 1,
  });
});

test('a cluster is not split at any distance from an earlier unmappable character', () => {
  for (const length of Array(10 * MAX_SHORT_RANGE_UNITS).keys()) {
    const bytes = encode(`ж${'a'.repeat(length)}e\u0323\u0302`, 1258, {
      normalize,
      errors: 'replace',
    });
    expect(bytes.toString('latin1')).toBe(`?${'a'.repeat(length)}\xea\xf2`);
  }
});

test.each([
  ['\u0323', 0xf2],
  ['\u0316', 0x3f],
  ['\u0341', 0xec],
])(
  'encodeInto reads only a small part of a long run of %j for a small destination',
  (mark, byte) => {
    const destination = Buffer.alloc(256);
    const options = { normalize, errors: 'replace', start: 1 };
    const lookups = vi.spyOn(String.prototype, 'codePointAt');
    const result = encodeInto(`e${mark.repeat(100_000)}`, 1258, destination, options);
    const count = lookups.mock.calls.length;
    lookups.mockRestore();
    expect([result, [...new Set(destination)]]).toEqual([{ read: 256, written: 256 }, [byte]]);
    expect(count).toBeLessThan(20_000);
  },
);

test('a letter composes with the last combining mark of a very long run', () => {
  const bytes = encode(`e${'\u0323'.repeat(200_000)}\u0302`, 'windows-1258', { normalize });
  expect(bytes.equals(Buffer.alloc(200_001, 0xf2).fill(0xea, 0, 1))).toBe(true);
  const withUnmappableMarks = `e${'\u0316\u0315'.repeat(100_000)}`;
  expect(
    encode(withUnmappableMarks, 'windows-1258', { normalize, errors: 'ignore' }).toString(),
  ).toBe('e');
});

test('normalize succeeds exactly if a brute-force search finds an equivalent text', () => {
  const page = 'windows-1258';
  const chars = getCodec(page).table.map((codePoint) => String.fromCodePoint(codePoint));
  const marks = chars.filter((char) => /\p{M}/u.test(char));
  // The NFD of each variant of a, e, o and u in the code page, with up to four combining marks.
  const encodableTexts = new Set();
  const extend = (text, depth) => {
    encodableTexts.add(text.normalize('NFD'));
    if (depth) for (const mark of marks) extend(text + mark, depth - 1);
  };
  for (const char of chars.filter((char) => /[aeou]/i.test(char.normalize('NFD')))) extend(char, 4);
  const clusters = fc.tuple(
    fc.constantFrom(...'aeouêôơưăéạệớẫǖÅ'),
    fc.array(fc.constantFrom(...'\u0300\u0301\u0302\u0303\u0306\u0308\u031b\u0323\u0341'), {
      maxLength: 2,
    }),
  );
  fc.assert(
    fc.property(clusters, ([base, more]) => {
      const text = base + more.join('');
      const exists = encodableTexts.has(text.normalize('NFD'));
      expect(canEncode(text, page, { normalize })).toBe(exists);
      if (exists)
        expect(decode(encode(text, page, { normalize }), page).normalize('NFD')).toBe(
          text.normalize('NFD'),
        );
    }),
    { numRuns: 3000 },
  );
});
