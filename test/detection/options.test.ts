// Tests the detector's options: the range, the candidates and the language hint.
import { describe, expect, test } from 'vitest';
import { textCases } from '../../scripts/detection/cases';
import { detect, detectAndDecode } from '../../src/detect';
import { createCodec, decode, encode, getCodec } from '../../src/index';
import { expectSure, verdictOn } from '../support/detection';
import { bytesOf, thrownBy } from '../support/helpers';
import { RUSSIAN, raw } from '../support/inputs';

test('a range, candidates and languages restrict what is detected', () => {
  const bytes = Buffer.concat([Buffer.alloc(99), encode('да', 'cp866'), Buffer.alloc(99)]);
  const range = { start: 99, end: 101 };
  expect(detectAndDecode([...bytes], { ...range, candidates: [866, 'utf-8', 'cp850'] }).text).toBe(
    'да',
  );
  expect(detect(bytesOf('E4 E0'), { languages: ['he-IL'] })[0].language).toBe('he');
  const own = createCodec({ name: 'own', table: getCodec('koi8-r').table });
  expect(detect(encode(RUSSIAN, own), { candidates: [own, 1251] })[0].codec).toBe(own);
});

test.each([
  ['text', undefined, 'ERR_INVALID_ARG_TYPE'],
  [[65], { end: 2 }, 'ERR_OUT_OF_RANGE'],
  [[65], { candidates: 'cp437' }, 'ERR_INVALID_ARG_TYPE'],
  [[65], { candidates: ['nope'] }, 'ERR_UNKNOWN_ENCODING'],
  [[65], { languages: ['zh'] }, 'ERR_INVALID_ARG_VALUE'],
])('%j with %j is refused', (bytes, options, code) => {
  expect(thrownBy(() => detect(bytes, options)).code).toBe(code);
});

describe('the option errors of detectAndDecode', () => {
  const GREEK = 'Όλοι οι άνθρωποι γεννιούνται ελεύθεροι και ίσοι στην αξιοπρέπεια. '.repeat(9);
  const cut = Buffer.from(`${RUSSIAN}я`).subarray(0, -1);

  test('replaces by default, and takes every mode of decode', () => {
    const endWith = (options) => detectAndDecode(cut, options).text.slice(RUSSIAN.length);
    const modes = [undefined, 'ignore', 'preserve', ({ byte }) => `<${byte}>`];
    expect(modes.map((errors) => endWith({ errors }))).toEqual(['\ufffd', '', '\udcd1', '<209>']);
    expect(endWith({ replacement: '?' })).toBe('?');
    expect(thrownBy(() => endWith({ errors: 'html' })).code).toBe('ERR_INVALID_ARG_VALUE');
  });

  test.each([
    ['UTF-8', cut, {}],
    ['a code page', Buffer.concat([encode(GREEK, 1253), bytesOf('AA')]), { candidates: [1253] }],
    [
      'the fallback',
      Buffer.concat([Buffer.from(`${RUSSIAN}\n`), raw('\xe1\xaa')]),
      { fallback: 1253 },
    ],
  ])('reports the position of an invalid byte of %s in the whole input', (_, bytes, options) => {
    const padded = Buffer.concat([Buffer.alloc(9), bytes]);
    const error = thrownBy(() =>
      detectAndDecode(padded, { ...options, start: 9, errors: 'strict' }),
    );
    expect([error.code, error.index]).toEqual(['ERR_INVALID_BYTE', padded.length - 1]);
  });
});

test('language is the same as languages with one tag', () => {
  const name = raw('M\x81ller');
  expect(verdictOn(name, { language: 'de' })).toEqual(verdictOn(name, { languages: ['de'] }));
  expect(verdictOn(name, { language: 'de' }).isSure).toBe(true);
});

describe('a language hint', () => {
  test.each(['sr-Latn', 'sr_Latn_RS', 'sr', 'bs'])(
    '%s covers Serbian in Latin letters',
    (language) => {
      expectSure('Srećan rođendan, želim ti sve najbolje', 'cp1250', { language });
    },
  );

  test('sr-Cyrl covers Serbian in Cyrillic', () => {
    expectSure('Срећан рођендан, желим ти све најбоље', 'cp1251', { language: 'sr-Cyrl' });
  });

  test('does not overturn a likely guess whose code page can write the language', () => {
    expectSure('Sätted\n', 'cp1252', { language: 'et' });
  });

  test('never lowers the confidence of the right guess, if the hint is correct', () => {
    const withNames = textCases(1)
      .filter(({ kind }) => kind === 'prose')
      .map((each) => {
        const names = encode('\nMüller, Cuauhtémoc, Gdańsk', each.encoding, { errors: 'ignore' });
        return { ...each, bytes: Buffer.concat([each.bytes, names]) };
      });
    const lowered = [...textCases(1), ...withNames].filter(({ bytes, encoding, language }) => {
      const text = decode(bytes, encoding);
      const isRight = ({ codec }) => codec?.decode(bytes, { errors: 'replace' }) === text;
      const [plain, hinted] = [{}, { language }].map(
        (options) => detect(bytes, options).find(isRight)?.confidence ?? 0,
      );
      return hinted < plain;
    });
    expect(
      lowered.map(({ bytes, encoding }) => `${encoding}: ${decode(bytes, encoding).slice(0, 60)}`),
    ).toEqual([]);
  });
});
