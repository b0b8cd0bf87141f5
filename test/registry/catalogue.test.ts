// Checks the tables and labels of the built-in code pages against independent sources.
import { createHash } from 'node:crypto';
import CodepageEncoder from '@point-of-sale/codepage-encoder';
import { describe, expect, test } from 'vitest';
import { readDefinitions } from '../../scripts/build/catalogue';
import { iconvLiteLabels } from '../../scripts/tables/label-lists';
import { MANIFEST } from '../../scripts/tables/manifest';
import { OWNERS_FILES } from '../../scripts/tables/owners-files';
import { parseEntries } from '../../scripts/tables/page-spec';
import { OPINIONS } from '../../scripts/tables/second-opinions';
import { SOURCES } from '../../scripts/tables/sources';
import { createRegistry, getCodec, isRegistered, listEncodings } from '../../src/index';
import { ALL_BYTES, bytesOf, hexOf } from '../support/helpers';
import { NPM_AUTHORITIES, testOpinions } from '../support/opinions';

const definitions = await readDefinitions();
const names = definitions.map(({ name }) => name);
const sorted = (table) => table.toSorted((a, b) => a - b);

// A second opinion is a comparison of our table with another converter or another source.
describe('second opinions', () => testOpinions((name) => NPM_AUTHORITIES.includes(name)));

// An owner's file is the mapping file of the vendor that defined the code page. Only a digest of
// its rows is stored, so this test writes our table in the same format and compares the digests.
// `theirs` lists the bytes for which the owner's file is known to differ from our table.
test.each(OWNERS_FILES.map(([page, file, digest, theirs]) => ({ page, file, digest, theirs })))(
  '$page has the round-trip rows of $file, in both directions',
  ({ page, digest, theirs }) => {
    const { table, decode, encode } = getCodec(page);
    const ours = table.map((entry, byte) => {
      const char = entry === null ? undefined : decode([byte]);
      return char && encode(char)[0] === byte ? char.codePointAt(0) : null;
    });
    const differences = theirs ? parseEntries(theirs) : {};
    for (const byte in differences) expect(ours[byte]).not.toBe(differences[byte]);
    const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, '0');
    const rows = Object.assign(ours, differences).flatMap((entry, byte) =>
      entry === null ? [] : `<U${hex(entry, 4)}> \\x${hex(byte, 2)} |0\n`,
    );
    expect(createHash('sha256').update(rows.sort().join('')).digest('hex').slice(0, 16)).toBe(
      digest,
    );
  },
);

describe('code pages whose table can be computed', () => {
  const RULES = {
    'x-user-defined': (byte) => (byte < 128 ? byte : 0xf700 + byte),
    'iso-11548-1': (byte) => 0x2800 + byte,
    'cp437-glyphs': (byte) =>
      '\0☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼'.codePointAt(byte) ??
      (byte === 127 ? 0x2302 : getCodec('cp437').table[byte]),
    'cp437-art': (byte) =>
      [9, 10, 13, 26, 27].includes(byte) ? byte : getCodec('cp437-glyphs').table[byte],
  };
  for (const name of names.filter((name) => name.endsWith('-lf'))) {
    // An `-lf` variant swaps the bytes 0x15 (21) and 0x25 (37) of its base code page.
    RULES[name] = (byte) => getCodec(name.slice(0, -3)).table[{ 21: 0x25, 37: 0x15 }[byte] ?? byte];
  }

  test.each(Object.entries(RULES))('%s', (name, rule) => {
    expect(getCodec(name).table).toEqual([...ALL_BYTES].map(rule));
  });

  test('cp924 has exactly the characters of Latin-9', () => {
    expect(sorted(getCodec('cp924').table)).toEqual(sorted(SOURCES['iconv-lite'].read('latin9')));
  });
});

test('every second opinion is independent of the source of its code page', () => {
  const ancestry = (source) => ({ charmap: 'glibc', recode: 'glibc' })[source] ?? source;
  const sourceOf = (page) => MANIFEST.find(({ name }) => name === page).source;
  expect(
    OPINIONS.filter(({ page, authority }) => ancestry(authority) === ancestry(sourceOf(page))),
  ).toEqual([]);
});

test('the packed catalogue matches the files in tables/', () => {
  const fromFiles = createRegistry(definitions);
  expect(listEncodings()).toEqual(fromFiles.listEncodings());
  for (const { name, aliases, table, decodeOnly = [], encodeOnly = [] } of definitions) {
    expect(getCodec(name).decodeOnly).toEqual(decodeOnly);
    expect(getCodec(name).table).toEqual(table);
    // The leading space prevents an exact match, so the alias must be found by its key.
    expect(aliases.map((alias) => getCodec(` ${alias}`).name)).toEqual(aliases.map(() => name));
    for (const [codePoint, byte] of encodeOnly)
      expect(getCodec(name).encode(String.fromCodePoint(codePoint))[0]).toBe(byte);
  }
});

test('all tables differ, and there are at least 220 without the -lf variants', () => {
  expect(new Set(definitions.map(({ table }) => table.join())).size).toBe(definitions.length);
  expect(names.filter((name) => !name.endsWith('-lf')).length).toBeGreaterThanOrEqual(220);
});

test('every assigned character round-trips', () => {
  for (const { name, table } of definitions) {
    const text = String.fromCodePoint(...table.filter((entry) => entry !== null));
    expect(getCodec(name).decode(getCodec(name).encode(text))).toBe(text);
  }
});

test('every single-byte label of iconv-lite is registered', () => {
  const labels = iconvLiteLabels().flat();
  expect(labels.length).toBeGreaterThan(300);
  expect(labels.filter((label) => !isRegistered(label))).toEqual([]);
});

test.each([
  ['Wingdings', 'FC 4A FB', '✓☺🗶'],
  ['Webdings', '61 21', '✔🕷'],
  ['WinAnsiEncoding', '80 95 A0 AD', '€•\xa0\xad'],
  ['/MacRomanEncoding', 'DB DE 80', '¤ﬁÄ'],
  ['StandardEncoding', '27 60 A9 E8', "’‘'Ł"],
  ['epson/katakana', 'B1 F1 20', 'ｱ円 '],
  ['star/standard', 'A0 D3', 'Ä℃'],
  ['star/cp874', 'A1 E9', 'ก้'],
  ['tcvn3capitals', 'A7 B5', 'ĐÀ'],
])('%s has the bytes %s for %s', (label, hex, text) => {
  const { decode, encode } = getCodec(label);
  expect([decode(bytesOf(hex)), hexOf(encode(text))]).toEqual([text, hex]);
});

test('of the labels of codepage-encoder, only those with damaged tables are unknown', () => {
  expect(
    CodepageEncoder.getEncodings()
      .filter((label) => !isRegistered(label))
      .sort()
      .join(' '),
  ).toBe('bixolon/cp866 cp1001 khmer latvian thai11 thai13 thai14 thai16 thai18 thai42');
});
