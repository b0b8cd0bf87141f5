// Tests when a guess of a code page is sure, and when it must not be.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { detect, detectAndDecode } from '../../../src/detect';
import { encode } from '../../../src/index';
import { expectSure, SURE, verdictOn } from '../../support/detection';
import { proseIn, RUSSIAN, raw } from '../../support/inputs';

test('if short input is plausible in two code pages, both are returned and neither is sure', () => {
  const guesses = detect(encode('Müller', 'cp850'));
  expect(guesses.map(({ codec }) => codec.decode([0x81])).slice(0, 2)).toEqual(['ü', 'Å']);
  expect(guesses[0].confidence).toBeLessThan(SURE);
});

test('repeating a row does not raise the confidence', () => {
  const rows = (count) => Array.from({ length: count }, (_, row) => `Miete;${row},50 €\n`).join('');
  const [few, many] = [9, 2000].map((count) => detect(encode(rows(count), 1252))[0]);
  expect([few.encoding, many.encoding]).toEqual(['windows-1252', 'windows-1252']);
  expect(many.confidence).toBeCloseTo(few.confidence, 2);
});

test('a list of accented letters gets no sure guess', () => {
  expect(detect(encode('Umlaute: äöü ÄÖÜ ß', 1252))[0].confidence).toBeLessThan(SURE);
});

test.each([
  ['a Korean word', 'add("\xbc\xf6\xc7\xd0", 90);'],
  [
    'a symbol that separates fields',
    'id\xa4name\xa4city\n1\xa4Smith\xa4Leeds\n2\xa4Jones\xa4York\n',
  ],
  [
    'foreign names',
    'Gh\xe3zi Kh\xe3n Baluchist\xe3n\nBurh\xe3n/Pesh\xe3war Far\xefdun/Ibr\xe3h\xefm Ili\xe3szai/',
  ],
  ['a character literal', "return l+(unsigned char)'\xe0'-2;"],
  ['a run of symbols', '\xb9\xb2\xb3 Engstr\xf6m'],
  ['a list of letters', 'Vocali: \xe0\xe8\xec\xf2\xf9'],
])('%s is not enough for a sure guess', (_name, text) => {
  expect(verdictOn(raw(text)).isSure).toBe(false);
});

test('a code page that cannot decode some byte is not sure', () => {
  const bytes = Buffer.concat([iconv.encode(proseIn('tha'), 'cp874'), raw('\xff')]);
  expect(verdictOn(bytes)).toMatchObject({ isSure: false, guesses: [{ encoding: 'windows-874' }] });
});

describe('a long text gets a sure guess', () => {
  test.each([
    ['fra', 'cp1252', ' créaÉtion ùn çt '],
    ['slk', 'cp1250', '\nŤapešovo;Vasiľov;Žbince;\n'],
    ['heb', 'cp1255', '\nאמת,ג,דעם,ום,ז,זי,זך,זנ,ךק,ן,ןך\n'],
    ['pes_1', 'cp1256', '\n،تقــــديم مي\u200fکـــند\n'],
  ])('in %s and %s, despite odd words', (code, encoding, odd) => {
    expectSure(proseIn(code).replaceAll('ی', 'ي') + odd, encoding);
  });

  test('although its few adjacent non-ASCII bytes happen to be in ascending order', () => {
    expectSure(`${proseIn('fra')} jusqu’à l’été, l’île, l’âme et l’ère`, 'cp1252');
  });

  test('with capitals inside its words', () => {
    const words = RUSSIAN.match(/[а-я]{4,}/g).map((word) => word[0].toUpperCase() + word.slice(1));
    const keys = Array.from(
      { length: 150 },
      (_, at) => `${words[2 * at]}${words[2 * at + 1]}=${at}`,
    );
    expectSure(keys.join('\r\n'), 'cp1251');
  });
});

test.each([undefined, 'vi'])('TCVN3 is not taken for VISCII, with the language %s', (language) => {
  const bytes = raw('Gi\xb8 b\xb8n m\xe9t h\xe9p s\xf7a\n');
  const { encoding, text } = detectAndDecode(bytes, { language });
  expect([encoding, text]).toEqual(['tcvn3', 'Giá bán một hộp sữa\n']);
});

test.each([
  ['Rechte zu schützen und zu unterstützen.', 'nextstep', 'windows-1252'],
  ['the price is £5 for the first hour', 'cp285', 'cp037'],
])(
  '%j in %s ties with the far more common %s, which is therefore not sure',
  (text, page, common) => {
    const [best, rival] = detect(encode(text, page));
    expect([best.encoding, rival.encoding]).toEqual([common, page]);
    expect(best.confidence).toBeLessThan(0.94);
  },
);

describe('a word that is plausible UTF-8 by chance', () => {
  const word = iconv.encode(' щелчке ', 'cp866');

  test('lowers the confidence in a short text', () => {
    expect(verdictOn(Buffer.concat([iconv.encode('При двойном', 'cp866'), word])).isSure).toBe(
      false,
    );
  });

  test('is ignored if the code page is declared', () => {
    const text = iconv.encode('# coding: cp866\nПри двойном', 'cp866');
    expect(verdictOn(Buffer.concat([text, word])).isSure).toBe(true);
  });

  test('still counts in a long text if it is one letter', () => {
    expect(
      verdictOn(Buffer.concat([iconv.encode(RUSSIAN, 'cp866'), Buffer.from('\nи\n')])).isSure,
    ).toBe(false);
  });

  test('is expected in a long text', () => {
    expect(verdictOn(Buffer.concat([iconv.encode(RUSSIAN, 'cp866'), word])).isSure).toBe(true);
  });
});
