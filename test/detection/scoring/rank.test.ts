// Tests which code pages the detector returns, and in which order.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../scripts/random';
import { udhrHalves } from '../../../scripts/udhr';
import { detect, detectAndDecode } from '../../../src/detect';
import { model } from '../../../src/detection/model/languages';
import { Sampler } from '../../../src/detection/sampling/sampler';
import { gatherEvidence } from '../../../src/detection/scoring/evidence';
import { rarityCost, rarityCosts } from '../../../src/detection/scoring/language-costs';
import { candidateOfCodec } from '../../../src/detection/scoring/search-space';
import { defineEncoding, encode, getCodec } from '../../../src/index';
import { guessedEncodings, judge, judgeText, SURE } from '../../support/detection';

test.each([
  ['epo', 'cp853'],
  ['isl', 'hp-roman8'],
  ['lit', 'cp773'],
])('%s is detected in the rare code page %s', (code, page) => {
  const bytes = encode(udhrHalves(code).heldOut, page, { errors: 'ignore' });
  expect(judge({ bytes, encoding: page }).isRight).toBe(true);
  expect(detect(bytes, { candidates: [850, 1252] })[0].confidence).toBeLessThan(SURE);
});

test.each([
  ['It doesn’t work.\n'.repeat(200), 1252],
  ['Questa è la casa che è sul mare, ed è molto bella.', 1252],
  ['The patient had a temperature of 37 °C this morning.', 1252],
  ['Hij heeft veel ideeën over het nieuwe huis.', 1252],
  ['nous prenons un café', 1252],
  ['José Müller, François Søndergaard, João Núñez, Åsa Jönsson', 1252],
  ['Dvořák, Wałęsa, Erdős, Đorđević, Müller', 1250],
  ['öffnen', 850],
  ['Installé sur', 850],
  ['utilità', 850],
  ['övriga filer', 850],
  [
    [...new Set(udhrHalves('ell_monotonic').heldOut.match(/[ά-ώ]+/g))].sort().join('\n'),
    'iso-8859-7',
  ],
  ['^ \\70╔═══════════════╗\\-\n \\70║ Do ║\\-\n \\70╚═══════════════╝\\-', 866],
])('the best guess for %j in %s gives the right text', (text, page) => {
  expect(judgeText(text, page).isRight).toBe(true);
});

test('EBCDIC whose lines end only with 0x15 gets the -lf code page, if that is a candidate', () => {
  const text = 'first line of the text\nsecond line\n';
  expect(detectAndDecode(encode(text, 'cp037-lf'))).toMatchObject({ encoding: 'cp037-lf', text });
  expect(detect(encode(`${text}\x85`, 'cp037'))[0].encoding).toBe('cp037');
  expect(detect(encode(text, 'cp037-lf'), { candidates: [37] })[0].encoding).toBe('cp037');
});

test('character literals do not outweigh the words around them', () => {
  const cases = [...'àáâãäåèéêëìíîïòóôõöùúûü'].map((letter) => `'${letter}'`).join(' | ');
  const bytes = iconv.encode(`(* caractères interdits *)\n${cases}`, 'cp1252');
  expect(detect(bytes)[0].encoding).toBe('windows-1252');
});

test('Hebrew is detected in EBCDIC, where its letters are below 0x80, and in visual order', () => {
  expect(guessedEncodings(encode('כל אדם זכאי לחירות', 'cp424'))[0]).toBe('cp424');
  const visual = [...udhrHalves('heb').heldOut.slice(0, 100)].reverse().join('');
  expect(detect(encode(visual, 'cp862'))[0]).toMatchObject({ encoding: 'cp862', language: 'he' });
});

test('code pages that give the same text are one guess, named after the most common one', () => {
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

test.each([
  ['rus', 'windows-1251'],
  ['ell_monotonic', 'windows-1253'],
  ['ces', 'cp852'],
  ['fra', 'windows-1252'],
  ['tha', 'windows-874'],
])('a custom code page with shuffled bytes is detected from 200 bytes of %s', (code, page) => {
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

test('a national code page is tried in any language if it is named, or if no common one fits', () => {
  const bytes = encode(udhrHalves('dan').heldOut, 'atari-st', { errors: 'ignore' });
  const expected = { encoding: 'atari-st', language: 'da' };
  expect(detect(bytes, { candidates: ['atari-st', 1252], language: 'da' })[0]).toMatchObject(
    expected,
  );
  expect(judge({ bytes, encoding: 'atari-st' }).isRight).toBe(true);
});

test('no sentence of Hebrew in visual order is lost to the estimate', () => {
  const lines = udhrHalves('heb')
    .heldOut.split('\n')
    .filter((line) => line.length > 60);
  const visual = lines.map((line) => [...line.slice(0, 70)].reverse().join(''));
  expect(visual.filter((line) => !judgeText(line, 'windows-1255').isRight)).toEqual([]);
});

test.each(['windows-1252', 'koi8-r', 'windows-1256', 'tcvn3'])(
  '`rarityCosts` agrees with `rarityCost` in %s',
  (page) => {
    const candidate = candidateOfCodec(getCodec(page));
    const evidence = gatherEvidence(
      new Sampler().add(encode(udhrHalves('rus').heldOut, 1251, { errors: 'ignore' })).sample(true),
    );
    const { bytes } = evidence.high;
    const expected = model().languages.map((language) =>
      expect.closeTo(rarityCost(candidate.characters, bytes, evidence, language), 3),
    );
    expect(rarityCosts(candidate, bytes, evidence)).toEqual(expected);
  },
);
