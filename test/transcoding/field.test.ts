// Tests `encodeField`.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { useIconvLite } from '../../src/iconv-lite';
import * as bytepage from '../../src/index';
import { hexOf, loadVariants, outcomeOf, thrownBy } from '../support/helpers';
import { defineKinds, KINDS } from '../support/plugins';

const { decode, defineMultiByteEncoding, encodeField, transliterate } = bytepage;
defineKinds({ ...bytepage, useIconvLite });

/** Builds a field in the plainest way: it drops characters until the text fits. */
function referenceField(bytesOf, text, width, { align, truncate }) {
  const characters = [...text];
  while (truncate && bytesOf(characters.join('')).length > width) characters.pop();
  const [bytes, space] = [characters.join(''), ' '].map(bytesOf);
  const rest = width - bytes.length;
  if (rest < 0 || rest % space.length) return { code: 'ERR_OUT_OF_RANGE' };
  const parts = [bytes, Buffer.alloc(rest, space)];
  return Buffer.concat(align === 'left' ? parts : parts.reverse()).toString('hex');
}

const layouts = fc.record({ align: fc.constantFrom('left', 'right'), truncate: fc.boolean() });

describe.each(await loadVariants())('with %s', (_, library) => {
  test.each([
    ['cp850', 'aü '],
    ['cp1251', 'яЖ 1'],
    ['latin1', 'ab'],
  ])('a field in %s is what padding and encoding give', (label, letters) => {
    const widths = fc.oneof(fc.nat(70), fc.integer({ min: 1000, max: 1100 }));
    const texts = fc.tuple(fc.string({ unit: fc.constantFrom(...letters) }), fc.nat(130));
    fc.assert(
      fc.property(texts, widths, layouts, ([part, count], width, options) => {
        const text = part.repeat(width < 1000 ? count % 9 : count);
        const kept = options.truncate ? text.slice(0, width) : text;
        expect(outcomeOf(() => library.encodeField(text, label, width, options))).toEqual(
          referenceField((each) => iconv.encode(each, label), kept, width, options),
        );
      }),
    );
  });
});

test.each(KINDS.filter(({ label }) => !/game|utf-7|hkscs/.test(label)))(
  'a field in $label has the longest text that fits',
  ({ label, words, bytesOf }) => {
    const texts = fc.array(fc.constantFrom('a', ' ', ...words)).map((parts) => parts.join(''));
    fc.assert(
      fc.property(texts, fc.nat(24), layouts, (text, width, options) => {
        expect(outcomeOf(() => encodeField(text, label, width, options))).toEqual(
          referenceField(bytesOf, text, width, options),
        );
      }),
    );
  },
);

test.each([
  ['Öz', 'cp273', 4, {}, 'E0 A9 40 40'],
  [42, 'cp037', 4, { align: 'right', pad: '0' }, 'F0 F0 F4 F2'],
  ['A', 'cp037', 3, { pad: 0xff }, 'C1 FF FF'],
  ['A', 'utf-16be', 5, { pad: 0 }, '00 41 00 00 00'],
  ['日', 'shift_jis', 4, { pad: '\u3000' }, '93 FA 81 40'],
  ['A', 'utf-16', 6, { align: 'right' }, 'FF FE 20 00 41 00'],
  ['A', 'utf-8', 5, { bom: true }, 'EF BB BF 41 20'],
  ['abcd', 'ascii', 3, { start: 1, end: 3, align: 'right' }, '20 62 63'],
  ['u\u0308', 'latin1', 2, { normalize: true }, 'FC 20'],
  ['ế', 'windows-1258', 3, { normalize: true }, 'EA EC 20'],
  ['😀', 'ascii', 2, { errors: 'replace' }, '3F 20'],
  ['ab\u200b', 'ascii', 2, { errors: 'ignore' }, '61 62'],
  ['', 'ascii', 0, undefined, ''],
])('%j in %s with the width %d and %j is %s', (text, label, width, options, hex) => {
  expect(hexOf(encodeField(text, label, width, options))).toBe(hex);
});

test.each([
  ['5 € net', 'ascii', 4, { errors: transliterate }, '5   '],
  ['10²³', 'cp437', 3, { errors: transliterate }, '10 '],
  ['aαb', 'ascii', 6, { errors: 'html' }, 'a     '],
  ['ae\u0301b', 'utf-8', 3, {}, 'a  '],
  ['ae\u0301b', 'windows-1258', 2, {}, 'a '],
  ['ae\u0301b', 'latin1', 2, { normalize: true }, 'aé'],
  ['ae\u0301b', 'ascii', 2, { errors: 'ignore' }, 'ae'],
  ['aế', 'windows-1258', 2, { normalize: true }, 'a '],
  ['a〈END〉', 'game', 2, {}, 'a '],
  ['ﾔﾏﾀﾞ', 'shift_jis', 3, {}, 'ﾔﾏ '],
  ['ﾔﾏﾀﾞ', 'cp290', 3, {}, 'ﾔﾏ '],
  ['aស្រី', 'utf-8', 8, {}, 'a       '],
  ['ab日', 'ascii', 2, {}, 'ab'],
  ['abc', 'ascii', 2, { align: 'right' }, 'ab'],
])('truncating %j in %s to %d bytes splits nothing', (text, label, width, options, expected) => {
  const bytes = encodeField(text, label, width, { ...options, truncate: true });
  expect(decode(bytes, label)).toBe(expected);
});

test('truncating cuts where Intl.Segmenter does', () => {
  const parts = [
    'a',
    'é',
    'e\u0301\u0323',
    'ﾊﾟ',
    'क्ष्मी',
    '🇩🇪',
    '👍🏽',
    '👩‍👩‍👧',
    '❤️',
    'น้ำ',
    '\u1112\u1161\u11ab',
  ];
  const texts = fc.array(fc.constantFrom(...parts)).map((each) => each.join(''));
  fc.assert(
    fc.property(texts, fc.nat(40), (text, width) => {
      const graphemes = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
      while (Buffer.byteLength(graphemes.join('')) > width) graphemes.pop();
      const field = encodeField(text, 'utf-8', width, { truncate: true });
      expect(String(field).trimEnd()).toBe(graphemes.join(''));
    }),
  );
});

test('too long a text is a RangeError that gives both sizes', () => {
  const error = thrownBy(() => encodeField('5 €', 'ascii', 4, { errors: transliterate }));
  expect(error).toBeInstanceOf(RangeError);
  expect(error.message).toBe('"5 €" takes 5 bytes in us-ascii, but the field has only 4');
  expect(thrownBy(() => encodeField('a€', 'ascii', 4)).index).toBe(1);
});

test('padding that would be read together with the text is refused', () => {
  defineMultiByteEncoding('merging', [
    [1, 'a'],
    [2, ' '],
    [3, 'b'],
    [[1, 2], '€'],
  ]);
  expect(() => encodeField('a', 'merging', 2)).toThrow('would be read as "€"');
  expect(hexOf(encodeField('a', 'merging', 2, { align: 'right' }))).toBe('02 01');
  expect(hexOf(encodeField('ab', 'merging', 3))).toBe('01 03 02');
});

test.each([
  [-1, {}, 'width must be'],
  ['4', {}, 'width must be'],
  [1.5, {}, 'width must be'],
  [4, 'right', 'options must be'],
  [4, { align: 'center' }, "align must be 'left' or 'right'"],
  [4, { pad: '' }, 'pad must be'],
  [4, { pad: 'ab' }, 'pad must be'],
  [4, { pad: 256 }, 'pad must be'],
  [4, { pad: '€', errors: 'replace' }, 'cannot encode the padding "€"'],
  [4, { truncate: 1 }, 'truncate must be'],
])('the width %j with %j is refused', (width, options, message) => {
  expect(() => encodeField('a', 'ascii', width, options)).toThrow(message);
});
