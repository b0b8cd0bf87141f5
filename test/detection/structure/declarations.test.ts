// Tests detection of inputs that name their own encoding, in a declaration or a SAUCE record.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { artCases } from '../../../scripts/detection/cases';
import { detect } from '../../../src/detect';
import { judgeText, verdictOn } from '../../support/detection';
import { RUSSIAN, raw } from '../../support/inputs';

describe.each([
  ['XML', (label) => `<?xml version="1.0" encoding="${label}"?>\n<city>`],
  ['HTML', (label) => `<html><head><META charset=${label}></head><body>`],
  [
    'older HTML',
    (label) => `<meta http-equiv="Content-Type" content="text/html; charset=${label}">`,
  ],
  ['gettext', (label) => `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${label}\\n"\n"`],
])('a declaration in %s', (_name, declare) => {
  test.each([
    ['Győr', 'windows-1250'],
    ['Müller', 'cp850'],
    ['Ĉeĥio', 'cp853'],
  ])('makes the guess for %s in %s right and sure', (text, page) => {
    expect(judgeText(declare(page) + text, page)).toMatchObject({ isRight: true, isSure: true });
  });

  test('is ignored if the bytes contradict it', () => {
    const text = declare('iso-8859-1') + RUSSIAN.slice(0, 99);
    expect(judgeText(text, 'koi8-r')).toMatchObject({ isRight: true, isSure: true });
    expect(detect(Buffer.from(text))[0].encoding).toBe('utf-8');
    const { isRight, isSure } = judgeText(`${declare('us-ascii')}Vi ses på lørdag`, 850);
    expect(isSure && !isRight).toBe(false);
  });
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

test('a SAUCE record indicates cp437, and is not scored as text', () => {
  const record = Buffer.alloc(128).fill(0xe0, 7, 90);
  record.write('SAUCE00');
  record[104] = 1;
  for (const { bytes } of artCases(6)) {
    const file = Buffer.concat([bytes, Buffer.from('\x1aCOMNT'), Buffer.alloc(64, 0xef), record]);
    expect(detect(file)[0]).toMatchObject({ encoding: 'cp437', confidence: expect.closeTo(1, 1) });
  }
});
