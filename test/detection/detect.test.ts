import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { artCases, textCases, unreadableCases } from '../../scripts/detection/cases';
import { seededRandom } from '../../scripts/random';
import { udhrHalves, udhrText } from '../../scripts/udhr';
import { detect, detectAndDecode } from '../../src/detect';
import { LANGUAGES } from '../../src/detection/model/data';
import { createCodec, decode, defineEncoding, encode, getCodec } from '../../src/index';
import { bytesOf, thrownBy } from '../support/helpers';

const names = (bytes, options) => detect(bytes, options).map(({ encoding }) => encoding);
const share = (items, isSo) => items.filter(isSo).length / items.length;
const RUSSIAN = udhrHalves('rus').heldOut;

describe('on public text that the model has not seen', () => {
  const results = [...textCases(2), ...artCases(30)].map(({ kind, bytes, encoding, language }) => {
    const [best] = detect(bytes);
    const isRight = best?.codec?.decode(bytes, { errors: 'replace' }) === decode(bytes, encoding);
    return {
      kind,
      isRight,
      confidence: best?.confidence ?? 0,
      hasLanguage: best?.language === language,
    };
  });

  test.each([
    ['prose', 0.995],
    ['200 bytes', 0.985],
    ['40 bytes', 0.975],
    ['file name', 0.975],
    ['CSV', 0.985],
    ['records', 0.985],
    ['subtitles', 0.985],
    ['HTML', 0.95],
    ['NFO art', 1],
  ])('%s is read right at least %f of the time', (kind, least) => {
    expect(
      share(
        results.filter((result) => result.kind === kind),
        ({ isRight }) => isRight,
      ),
    ).toBeGreaterThanOrEqual(least);
  });

  test('a sure guess is right, and most guesses are sure', () => {
    const sure = results.filter(({ confidence }) => confidence >= 0.95);
    expect(share(sure, ({ isRight }) => isRight)).toBeGreaterThanOrEqual(0.995);
    expect(sure.length / results.length).toBeGreaterThan(0.85);
  });

  test('the language of prose is named', () => {
    expect(
      share(
        results.filter(({ kind }) => kind === 'prose'),
        ({ hasLanguage }) => hasLanguage,
      ),
    ).toBeGreaterThan(0.95);
  });
});

test('the model has 50 languages or more', () => {
  expect(new Set(LANGUAGES.map(({ tag }) => tag)).size).toBeGreaterThanOrEqual(50);
});

test.each(['CJK', 'binary'])('%s gives no guess', (kind) => {
  const cases = unreadableCases(60).filter((each) => each.kind === kind);
  expect(share(cases, ({ bytes }) => detect(bytes).length === 0)).toBeGreaterThanOrEqual(0.99);
});

test.each([
  ['ISO-2022-JP', Buffer.from('\x1b$B$3$s$K$A$O\x1b(B')],
  ['HZ', Buffer.from('In GB: ~{<:Ky2;S{#,NpJ)l6HK!#~}')],
  ['UTF-32 with a mark', iconv.encode('text', 'utf-32le', { addBOM: true })],
  ['UTF-8 mixed with a page', Buffer.concat([Buffer.from(RUSSIAN), encode('café ', 1252)])],
])('%s gives no guess', (_name, bytes) => {
  expect(detect(bytes)).toEqual([]);
  expect(thrownBy(() => detectAndDecode(bytes)).code).toBe('ERR_UNDETECTED_ENCODING');
});

test.each(['', 'plain text\r\n', 'user@example.com', '@@@@', '\x1b[1mbold\x1b[0m'])(
  '%j is ASCII',
  (text) => {
    expect(detectAndDecode(Buffer.from(text))).toMatchObject({ encoding: 'us-ascii', text });
  },
);

test.each(['eng', 'rus', 'tha', 'cmn_hans', 'jpn', 'kor', 'hin'])(
  'Unicode is found in %s, marked or not',
  (code) => {
    const text = `${udhrText(code).slice(0, 300)}—`;
    for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
      for (const addBOM of [false, true]) {
        expect(detectAndDecode(iconv.encode(text, encoding, { addBOM }))).toMatchObject({
          encoding,
          text,
        });
      }
    }
  },
);

test('UTF-8 may be cut short', () => {
  expect(detectAndDecode(Buffer.from('Привет').subarray(0, -1))).toMatchObject({
    encoding: 'utf-8',
    text: 'Приве\ufffd',
  });
  expect(names(Buffer.from('wait…').subarray(0, -1))[0]).toBe('utf-8');
  expect(names(encode('un café', 1252))[0]).toBe('windows-1252');
});

test('Hebrew EBCDIC is found below 80, and Hebrew in visual order', () => {
  expect(names(encode('כל אדם זכאי לחירות', 'cp424'))[0]).toBe('cp424');
  const visual = [...udhrHalves('heb').heldOut.slice(0, 100)].reverse().join('');
  expect(detect(encode(visual, 'cp862'))[0]).toMatchObject({ encoding: 'cp862', language: 'he' });
});

test('pages that give one text are one guess, under the commonest name', () => {
  const guesses = detect(encode('Les élèves préfèrent le thé à la fenêtre.', 'iso-8859-15'));
  expect(guesses).toEqual([
    {
      encoding: 'windows-1252',
      codec: getCodec(1252),
      language: 'fr',
      confidence: expect.closeTo(1, 1),
    },
  ]);
});

test('where short input reads well in two pages, both are returned and neither is sure', () => {
  const guesses = detect(encode('Müller', 'cp850'));
  expect(guesses.map(({ codec }) => codec.decode([0x81])).slice(0, 2)).toEqual(['ü', 'Å']);
  expect(guesses[0].confidence).toBeLessThan(0.95);
});

test('any bytes give distinct texts, best first, whose confidences sum to 1 at most', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 12 }), (bytes) => {
      const guesses = detect(bytes);
      const confidences = guesses.map(({ confidence }) => confidence);
      expect(confidences).toEqual(confidences.toSorted((a, b) => b - a));
      expect(confidences.reduce((sum, confidence) => sum + confidence, 0)).toBeLessThan(1.0001);
      const texts = guesses.map(
        ({ codec, encoding }) => codec?.decode(bytes, { errors: 'replace' }) ?? encoding,
      );
      expect(new Set(texts).size).toBe(texts.length);
    }),
    { numRuns: 1000 },
  );
});

test('the first accent may come after megabytes', () => {
  const late = encode(udhrHalves('pol').heldOut, 'cp852', { errors: 'ignore' });
  expect(names(Buffer.concat([Buffer.alloc(2 ** 23, 'id;name;amount\n'), late]))[0]).toBe('cp852');
});

test('a range, candidates and languages narrow the question', () => {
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

test.each([
  ['rus', 'windows-1251'],
  ['ell_monotonic', 'windows-1253'],
  ['ces', 'cp852'],
  ['fra', 'windows-1252'],
  ['tha', 'windows-874'],
])("a program's own shuffle of a page is found from 200 bytes of %s", (code, page) => {
  const below = seededRandom(code.charCodeAt(0));
  const { table } = getCodec(page);
  const upper = table.slice(128);
  const own = defineEncoding(
    `shuffled-${code}`,
    table.map((entry, byte) => (byte < 128 ? entry : upper.splice(below(upper.length), 1)[0])),
  );
  const text = udhrHalves(code).heldOut.replaceAll('\u2010', '-').slice(0, 200);
  expect(detectAndDecode(encode(text, own))).toMatchObject({ encoding: own.name, text });
});
