// Tests `transcode`, which converts bytes in one encoding to bytes in another.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createCodec, getCodec, transcode, transliterate } from '../../src/index';
import { UNITS } from '../../src/kernel/layout';
import { BLOCK_BYTES } from '../../src/transcoding/converter';
import { encodePolicies, randomBytes, randomText, seeds, tables } from '../support/arbitraries';
import { bytesOf, hexOf, loadVariants, outcomeOf, thrownBy } from '../support/helpers';
import { referenceDecode, referenceEncode } from '../support/reference';

const lengths = fc.oneof(
  { arbitrary: fc.nat(200), weight: 30 },
  { arbitrary: fc.constant(BLOCK_BYTES + 3), weight: 1 },
);
const UNICODE = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
};
const forms = fc.constantFrom(...Object.keys(UNICODE));
const TRICKY_UTF8 = [
  '41',
  'C3 A9',
  'D0 B6',
  'E2 82 AC',
  'F0 9F 98 80',
  'C0',
  'C1',
  'C2',
  'E0',
  'E2',
  'ED',
  'EF',
  'F0',
  'F4',
  'F5',
  'FF',
  '80',
  '81',
  '8F',
  '90',
  '9F',
  'A0',
  'A9',
  'BF',
  'C1 81',
  'E0 81 81',
  'E0 83 A9',
  'F2 82 AC',
];

describe.each(await loadVariants())(
  'on the %s kernel',
  (_name, { createCodec, transcode, getCodec }) => {
    const codecOf = (table) => createCodec({ name: 'random', table });

    test("a code page to Unicode equals decode followed by the runtime's encoder", () => {
      fc.assert(
        fc.property(
          tables,
          seeds,
          lengths,
          forms,
          fc.constantFrom('strict', 'replace', 'ignore'),
          (table, seed, length, form, errors) => {
            const bytes = randomBytes(seed, length);
            expect(outcomeOf(() => transcode(bytes, codecOf(table), form, { errors }))).toEqual(
              outcomeOf(() => UNICODE[form](referenceDecode(table, bytes, { errors }))),
            );
          },
        ),
      );
    });

    test('Unicode to a code page equals encode, with error indexes in source bytes', () => {
      fc.assert(
        fc.property(
          tables,
          seeds,
          lengths,
          forms,
          encodePolicies,
          (table, seed, length, form, policy) => {
            fc.pre(typeof policy.errors !== 'function');
            const text = randomText(seed, length, table)
              .toWellFormed()
              .replace(/^[\ufeff\ufffe]+/, '');
            const expected = outcomeOf(() => referenceEncode(table, text, policy));
            if (expected.code) expected.index = UNICODE[form](text.slice(0, expected.index)).length;
            expect(
              outcomeOf(() => transcode(UNICODE[form](text), form, codecOf(table), policy)),
            ).toEqual(expected);
          },
        ),
      );
    });

    test('one code page to another equals decode followed by encode', () => {
      fc.assert(
        fc.property(tables, seeds, lengths, fc.nat(255), (from, seed, length, turn) => {
          const to = [...from.slice(turn), ...from.slice(0, turn)].with(turn, 0x3f);
          const [bytes, options] = [randomBytes(seed, length), { errors: 'ignore' }];
          expect(hexOf(transcode(bytes, codecOf(from), codecOf(to), options))).toBe(
            hexOf(referenceEncode(to, referenceDecode(from, bytes, options), options)),
          );
        }),
      );
    });

    test('malformed UTF-8 is found where TextDecoder finds it, at every alignment', () => {
      const { table } = getCodec('windows-1252');
      fc.assert(
        fc.property(
          fc.nat(33),
          fc.array(fc.constantFrom(...TRICKY_UTF8), { maxLength: 4 }),
          fc.nat(17),
          (before, pieces, after) => {
            const bytes = Buffer.concat([
              Buffer.alloc(before, 'a'),
              bytesOf(pieces.join('')),
              Buffer.alloc(after, 'z'),
            ]);
            const text = new TextDecoder().decode(bytes);
            expect(transcode(bytes, 'utf-8', 'utf-8', { errors: 'replace' }).toString()).toBe(text);
            expect(hexOf(transcode(bytes, 'utf-8', 'windows-1252', { errors: 'replace' }))).toBe(
              hexOf(referenceEncode(table, text, { errors: 'replace' })),
            );
            expect(hexOf(transcode(bytes, 'utf-8', 'utf-8', { errors: 'preserve' }))).toBe(
              hexOf(bytes),
            );
          },
        ),
        { numRuns: 3000 },
      );
    });
  },
);

test('malformed UTF-16 is replaced as TextDecoder replaces it', () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(0x41, 0x00, 0xd8, 0xdc)),
      fc.constantFrom('utf-16le', 'utf-16be'),
      (list, form) => {
        const bytes = Uint8Array.from(list);
        expect(transcode(bytes, form, 'utf-8', { errors: 'replace' }).toString()).toBe(
          new TextDecoder(form).decode(bytes),
        );
      },
    ),
    { numRuns: 1000 },
  );
});

test.each([
  ['EF BB BF C3 A9', 'utf-8', 'latin1', {}, 'E9'],
  ['FF FE E9 00', 'utf-8', 'latin1', {}, 'E9'],
  ['FE FF 00 E9', 'utf-16le', 'latin1', {}, 'E9'],
  ['FE FF 00 E9', 'utf-16', 'latin1', {}, 'E9'],
  ['E9 00', 'utf-16', 'latin1', {}, 'E9'],
  ['EF BB BF EF BB BF', 'utf-8', 'utf-16be', {}, 'FE FF'],
  ['EF BB BF', 'latin1', 'latin1', {}, 'EF BB BF'],
  ['E9', 'latin1', 'UTF8', { bom: true }, 'EF BB BF C3 A9'],
  ['E9', 'latin1', 'utf-16', {}, 'FF FE E9 00'],
  ['E9', 'latin1', 'utf-16be', {}, '00 E9'],
  ['41 42 43', 'latin1', 'cp037', { start: 1, end: 2 }, 'C2'],
  ['75 CC 88', 'utf-8', 'latin1', { normalize: true }, 'FC'],
  ['75 CC 88', 'utf-8', 'utf-8', { normalize: true }, '75 CC 88'],
  ['61 EC', 'windows-1258', 'latin1', { normalize: true }, 'E1'],
  ['C5 81 FF', 'utf-8', 'ascii', { errors: transliterate }, '4C 3F'],
  ['41 AA', 'windows-1253', 'ascii', { errors: 'preserve' }, '41 AA'],
  ['', 'utf-8', 'cp437', {}, ''],
  ['C3 A9', 65001, 437, {}, '82'],
  ['00 E9', 1201, '1200', {}, 'E9 00'],
  ['E9 00', 'UCS-2', 'UCS-2BE', {}, '00 E9'],
  ['E9 00', 'UCS-2LE', 'utf-8-sig', {}, 'EF BB BF C3 A9'],
])('%s from %s to %s with %j', (input, from, to, options, output) => {
  expect(hexOf(transcode(bytesOf(input), from, to, options))).toBe(output);
});

test.each([
  [
    'EF BB BF 41 FF',
    'utf-8',
    {},
    { code: 'ERR_INVALID_BYTE', encoding: 'utf-8', index: 4, byte: 0xff },
  ],
  ['41 E2 82', 'utf-8', {}, { index: 1, message: expect.stringContaining('incomplete') }],
  ['41 00 42', 'utf-16le', {}, { code: 'ERR_INVALID_BYTE', index: 2 }],
  ['FF', 'utf-8', { errors: 'html' }, { code: 'ERR_INVALID_BYTE' }],
  [
    '41 C3 A9 D0 B6 FF',
    'utf-8',
    { start: 1 },
    { code: 'ERR_UNMAPPABLE_CHARACTER', index: 3, codePoint: 0x436 },
  ],
])('%s from %s with %j fails at its first error', (input, from, options, facts) => {
  expect(thrownBy(() => transcode(bytesOf(input), from, 'latin1', options))).toMatchObject(facts);
});

test('preserved bytes round-trip through any Unicode encoding', () => {
  // Written raw, D2 AA would read back as one Cyrillic letter.
  const bytes = bytesOf('41 D2 AA FF E1');
  for (const form of Object.keys(UNICODE)) {
    const there = transcode(bytes, 'windows-1253', form, { errors: 'preserve' });
    expect(hexOf(transcode(there, form, 'windows-1253', { errors: 'preserve' }))).toBe(
      hexOf(bytes),
    );
  }
});

test('a codec that is named like a Unicode encoding is still treated as a code page', () => {
  const impostor = createCodec({ name: 'utf-16le', table: getCodec('latin1').table });
  expect(hexOf(transcode([0xe9], impostor, 'utf-16le'))).toBe('E9 00');
});

test('a handler gets decoding and encoding errors in order, and may call transcode', () => {
  const errors = ({ index, byte, char }) =>
    transcode(Buffer.from(`<${index}:${byte ?? char.length}>`), 'utf-8', 'ascii').toString();
  expect(transcode(bytesOf('41 D0 B6 E2 82 42'), 'utf-8', 'ascii', { errors }).toString()).toBe(
    'A<1:1><3:226><4:130>B',
  );
});

test('malformed input before or after an unmappable character is seen as U+FFFD', () => {
  const errors = ({ before, after }) => (before === undefined ? '' : `<${escape(before + after)}>`);
  const output = transcode(bytesOf('FF D0 B6 61 D0 B6 FF'), 'utf-8', 'ascii', { errors });
  expect(String(output)).toBe('<%uFFFDa>a<a%uFFFD>');
});

test("a cluster that is too long for the kernels' buffer is still converted", () => {
  const input = Buffer.from(`e${'\u0323'.repeat(UNITS / 2 + BLOCK_BYTES)}${'b'.repeat(99)}`);
  const output = transcode(input, 'utf-8', 1258, { normalize: true });
  expect(
    output.toString('latin1') === `e${'\xf2'.repeat(UNITS / 2 + BLOCK_BYTES)}${'b'.repeat(99)}`,
  ).toBe(true);
});
