// Kinds of input on which detection has been wrong, or needlessly unsure, in real folders.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { textCases } from '../../scripts/detection/cases';
import { Detector, detect, detectAndDecode } from '../../src/detect';
import { decode, encode } from '../../src/index';
import { bytesOf, thrownBy } from '../support/helpers';
import { proseIn, RUSSIAN, raw } from '../support/inputs';

const verdictOn = (bytes, options) => new Detector(options).write(bytes).end();

function expectSure(text, encoding, options) {
  const bytes = iconv.encode(text, encoding);
  const { isSure, guesses } = verdictOn(bytes, options);
  expect([isSure, guesses[0].codec.decode(bytes) === iconv.decode(bytes, encoding)]).toEqual([
    true,
    true,
  ]);
}

describe('CJK', () => {
  test.each([
    ['jpn', 'shift_jis'],
    ['jpn', 'euc-jp'],
    ['kor', 'euc-kr'],
    ['cmn_hans', 'gbk'],
    ['cmn_hant', 'big5'],
  ])('source code with comments in %s and %s is unsupported', (code, encoding) => {
    const comments = proseIn(code).match(/[^\0-~]{5,14}/g);
    for (const count of [3, 10, 80]) {
      const lines = comments.slice(0, count).map((comment) => `  next(item); // ${comment}\n`);
      const bytes = iconv.encode(lines.join(''), encoding);
      expect(verdictOn(bytes).kind).toBe('unsupported');
      expect(thrownBy(() => detectAndDecode(bytes, { fallback: 866 })).message).toContain('iconv');
    }
  });

  test('a run that is UTF-8 by chance does not make it a mixture', () => {
    expect(verdictOn(bytesOf('8d8096da82cc88da93ae')).kind).toBe('unsupported');
  });

  test('UTF-8 mixed with it is unsupported too, because no fallback can read it', () => {
    const text = proseIn('cmn_hans');
    const bytes = Buffer.concat([Buffer.from(text), iconv.encode(text.slice(0, 99), 'gbk')]);
    expect(verdictOn(bytes).kind).toBe('unsupported');
  });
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
])('%s proves no code page', (_name, text) => {
  expect(verdictOn(raw(text)).isSure).toBe(false);
});

test('character literals do not outweigh the words around them', () => {
  const cases = [...'àáâãäåèéêëìíîïòóôõöùúûü'].map((letter) => `'${letter}'`).join(' | ');
  const bytes = iconv.encode(`(* caractères interdits *)\n${cases}`, 'cp1252');
  expect(detect(bytes)[0].encoding).toBe('windows-1252');
});

test('a file that declares ANSEL is unsupported, unless it is ASCII or UTF-8', () => {
  const kinds = ['Zo\xe8e', 'Zoe', 'Zo\xc3\xab'].map(
    (name) => verdictOn(raw(`0 HEAD\n1 CHAR ANSEL\n1 NAME ${name} /Brown/\n`)).kind,
  );
  expect(kinds).toEqual(['unsupported', 'ascii', 'unicode']);
});

test.each([
  ['Število vrstic, ki jih zaseda podrejeni predmet', 'iso-8859-2'],
  ['brak pamięci', 'iso-8859-2'],
  ['Dosya Adı Tablosu', 'iso-8859-9'],
])('a false declaration of Latin-1 gives no sure and wrong text for %j', (text, encoding) => {
  const bytes = iconv.encode(
    `<?xml version="1.0" encoding="iso-8859-1"?>\n<a>${text}</a>`,
    encoding,
  );
  const { isSure, guesses } = verdictOn(bytes);
  expect(isSure && !guesses[0].codec.decode(bytes).includes(text)).toBe(false);
});

test('the last byte of each DBF record is sampled', () => {
  const header = Buffer.alloc(65);
  header.set([0x03, 124, 12, 20, 40, 0, 0, 0, 65, 0, 2, 0]);
  header.write('MARK', 32);
  header.write('C', 43);
  header[48] = 1;
  header[64] = 0x0d;
  header[29] = 0x65;
  const records = iconv.encode(
    [...'мж'.repeat(20)].map((letter) => ` ${letter}`).join(''),
    'cp866',
  );
  expect(detect(Buffer.concat([header, records]))[0].encoding).toBe('cp866');
});

test('a code page that cannot decode some byte is not sure', () => {
  const bytes = Buffer.concat([iconv.encode(proseIn('tha'), 'cp874'), raw('\xff')]);
  expect(verdictOn(bytes)).toMatchObject({ isSure: false, guesses: [{ encoding: 'windows-874' }] });
});

describe('a long text is sure', () => {
  test.each([
    ['fra', 'cp1252', ' créaÉtion ùn çt '],
    ['slk', 'cp1250', '\nŤapešovo;Vasiľov;Žbince;\n'],
    ['heb', 'cp1255', '\nאמת,ג,דעם,ום,ז,זי,זך,זנ,ךק,ן,ןך\n'],
    ['pes_1', 'cp1256', '\n،تقــــديم مي\u200fکـــند\n'],
  ])('in %s and %s, despite odd words', (code, encoding, odd) => {
    expectSure(proseIn(code).replaceAll('ی', 'ي') + odd, encoding);
  });

  test('although its few adjacent high bytes happen to ascend', () => {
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

  test('never lowers the right guess, if it is correct', () => {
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
