// Tests `parseMapping` with generated and damaged files in every supported format.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../scripts/random';
import { createCodec, createRegistry, parseMapping } from '../../src/core';
import { seeds, tables } from '../support/arbitraries';
import { hexOf, thrownBy } from '../support/helpers';

const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, '0');
const assignedEntries = (text) =>
  Object.fromEntries([...parseMapping(text).entries()].filter(([, entry]) => entry !== null));

/**
 * How to write a mapping file in each format: Adobe, WHATWG, best-fit, two columns, ICU and POSIX.
 * `head` and `tail` are the lines around the rows, and `row` writes the line for one byte.
 * `restrict` changes a random table into one that the format can express.
 */
const FORMATS = [
  {
    head: ['#\tName: Adobe own', '#'],
    row: (byte, code) => (code === null ? '#' : `${hex(code, 4)}\t${hex(byte, 2)}\t# NAME\t# name`),
    tail: [],
    restrict: (table) => table.map((code) => (code > 0xffff ? 0x3f : code)),
  },
  {
    head: ['# For details on index index-own.txt see the Encoding Standard', ''],
    row: (byte, code) =>
      byte < 128 || code === null
        ? ''
        : `${String(byte - 128).padStart(3)}\t0x${hex(code, 4)}\tx (NAME)`,
    tail: [],
    restrict: (table) =>
      table.map((code, byte) => (byte < 128 ? byte : byte === 255 ? 0x2028 : code)),
  },
  {
    head: ['CODEPAGE 1\t;Own', '', 'CPINFO 1 0x3f 0x003f\t;Single Byte CP', 'MBTABLE 256'],
    row: (byte, code) => `0x${hex(byte, 2)}\t0x${hex(code ?? 0xfffd, 4)}\t;Name`,
    tail: ['WCTABLE 2', '0x0041\t0x42\t;A', '0x00e9\t0x65\t;E', 'ENDCODEPAGE'],
  },
  {
    head: ['# Name: own'],
    row: (byte, code) =>
      `0x${hex(byte, 2)}\t${code === null ? '\t#UNDEFINED' : `0x${hex(code, 4)}\t# NAME`}`,
    tail: [],
  },
  {
    head: [
      '<code_set_name> "own"',
      '<mb_cur_max> 1',
      '<subchar> \\x3F',
      '<icu:charsetFamily> "ASCII"',
      'CHARMAP',
    ],
    row: (byte, code) =>
      code === null ? `<UFF21> \\x${hex(byte, 2)} |1` : `<U${hex(code, 4)}>\t\\x${hex(byte, 2)} |0`,
    tail: ['END CHARMAP'],
  },
  {
    head: ['<comment_char> %', '<escape_char> /', '% alias OWN', 'CHARMAP'],
    row: (byte, code) =>
      code === null
        ? '% none'
        : `<U${hex(code, code > 0xffff ? 8 : 4)}>\t/x${hex(byte, 2)}\tSOME NAME`,
    tail: ['END CHARMAP', 'WIDTH', '<U0300>...<U0301> 0', 'END WIDTH'],
  },
];

test('parses every format, with any BOM, line ending, spacing or letter case', () => {
  const savingStyles = fc.record({
    bom: fc.constantFrom('', '\ufeff', 'ï»¿'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r', ' \n\n  '),
    separator: fc.constantFrom('\t', ' ', '   '),
    letterCase: fc.constantFrom('toString', 'toLowerCase', 'toUpperCase'),
    ending: fc.constantFrom('', '\n', '\x1a', '\r\n\x1a\x1a'),
  });
  fc.assert(
    fc.property(
      tables,
      fc.constantFrom(...FORMATS),
      savingStyles,
      (given, { head, row, tail, restrict = (table) => table }, saved) => {
        const table = restrict(given);
        const lines = [...head, ...table.map((code, byte) => row(byte, code)), ...tail];
        const body = lines
          .join(saved.lineEnd)
          .replaceAll('\t', saved.separator)
          [saved.letterCase]();
        expect(parseMapping(saved.bom + body + saved.ending)).toEqual(table);
      },
    ),
  );
});

test('random text returns a table or throws ERR_INVALID_TABLE', () => {
  const pieces = fc.constantFrom(
    '<U0041>',
    '<U',
    '>',
    '..',
    '0x41',
    '0x',
    '\\x41',
    '/d9',
    '\\777',
    '|',
    '0',
    '3',
    ' ',
    '\n',
    '#',
    '+',
    'FFFFFFFF',
    '<escape_char> ',
    '0041',
    '41',
    '\t',
    ' (A)',
    ';',
    'MBTABLE ',
    'CPINFO ',
    '%IRREVERSIBLE%',
  );
  fc.assert(
    fc.property(fc.array(pieces), (words) => {
      let outcome = null;
      try {
        outcome = parseMapping(words.join('')).length;
      } catch (error) {
        outcome = error.code;
      }
      expect([256, 'ERR_INVALID_TABLE']).toContain(outcome);
    }),
    { numRuns: 3000 },
  );
});

test.each([
  [
    '<U0041> \\x41 |0\n<U0041> \\x42 |3\n<U0391> \\x41 |1\n<U0392> \\x1A |2\n<U0393> \\x41 |4',
    { 65: 65, 66: 65 },
  ],
  ['<U0041>..<U0043> /x61', { 97: 65, 98: 66, 99: 67 }],
  ['<U0041> \\d065\n<U0042> \\102', { 65: 65, 66: 66 }],
  ['<A> /x41 <U0041> LATIN A', { 65: 65 }],
  ['%IRREVERSIBLE%<U0041> /x42', { 66: 65 }],
  ['<escape_char> !\n<comment_char> ;\n; note\n<U0041> !x41', { 65: 65 }],
  ['0x20 <LR>+0x0020\n0x20 0x0020\n0x21\n0x22 0xFFFD', { 32: 32 }],
])('parses %j', (text, entries) => expect(assignedEntries(text)).toEqual(entries));

test.each([
  ['0x41 0x41\nhello', /^Line 2: not a mapping: "hello"/],
  ['0x41 0x41 0x42', /^Line 1: not a mapping/],
  ['<U0041> \\x41 |7', /^Line 1: not a mapping/],
  ['0x41 0x41\r\n\r\n0x41 0x42', /^Line 3: byte 0x41 is defined twice/],
  ['0x8140 0x3000', /^Line 1: .*multi-byte/],
  ['0x81 #DBCS LEAD BYTE', /^Line 1: .*multi-byte/],
  ['<mb_cur_max> 2', /^Line 1: .*multi-byte/],
  ['<U3000> \\x81\\x40 |0', /^Line 1: .*multi-byte/],
  ['<U0000>..<U0100> /x00', /^Line 1: .*multi-byte/],
  ['<U0041><U0301> /x41', /^Line 1: .*several characters/],
  ['0x81 0x05F2+0x05B7', /^Line 1: .*several characters/],
  ['0x41 0xD800', /^Line 1: U\+D800 is not a character/],
  ['<NUL> \\d000', /^Line 1: .*no <Uxxxx> name/],
  ['0x00E9 0x82', /^Line 1: the columns seem to be swapped/],
  ['80 0x20AC', /^Line 1: not a mapping.*two columns.*ucm.*charmaps.*WHATWG.*Adobe.*best-fit/],
  ['128 0x20AC', /^Line 1: not a mapping/],
  ['80 20AC', /^Line 1: not a mapping/],
  ['0080 00C7', /^Line 1: not a mapping/],
  ['0x41 0x0041\n0042 43', /^Line 2: .*not in the same format/],
  ['128\t0x3000\t\u3000 (IDEOGRAPHIC SPACE)', /^Line 1: .*multi-byte/],
  ['CODEPAGE 932\nCPINFO 2 0x3f 0x30fb', /^Line 2: .*multi-byte/],
  ['CODEPAGE 1\nMBTABLE 256\n0x00 0x0000', /has 1 of its 256 rows/],
  ['CODEPAGE 1\nWCTABLE 1\n0x00e9 0x82', /no mappings/],
  ['# nothing\n0x41', /no mappings/],
  ['', /no mappings/],
  ['#'.repeat(4 * 2 ** 20 + 1), /4 MiB/],
])('an invalid file is rejected with the reason (%#)', (text, message) => {
  const error = thrownBy(() => parseMapping(text));
  expect(error.code).toBe('ERR_INVALID_TABLE');
  expect(error.message).toMatch(message);
});

test('a line of several megabytes is rejected with a short message', () => {
  for (const line of [
    '<'.repeat(4e6),
    `<${'a_'.repeat(2e6)}`,
    `0x41${' '.repeat(4e6)}x`,
    `<${'>'.repeat(4e6)}`,
  ]) {
    expect(thrownBy(() => parseMapping(line)).message).toMatch(/^Line 1: .{0,260}$/);
  }
});

test('a damaged file returns a table or throws ERR_INVALID_TABLE', () => {
  const CORRUPTIONS = [
    (text, at) => text.slice(0, at),
    (text, at) => text.slice(at),
    (text, at, randomBelow) => text.slice(0, at) + text.slice(at + randomBelow(9)),
    (text, at, randomBelow) =>
      text.slice(0, at) + String.fromCharCode(randomBelow(128)) + text.slice(at + 1),
    (text, at, randomBelow) =>
      text.slice(0, at) + text[at].repeat(randomBelow(2000)) + text.slice(at),
    (text, at) => text + text.slice(at),
  ];
  fc.assert(
    fc.property(tables, fc.constantFrom(...FORMATS), seeds, (table, { head, row, tail }, seed) => {
      const randomBelow = seededRandom(seed);
      const text = [...head, ...table.map((code, byte) => row(byte, code)), ...tail].join('\n');
      let outcome = null;
      try {
        const parsed = parseMapping(
          CORRUPTIONS[randomBelow(CORRUPTIONS.length)](text, randomBelow(text.length), randomBelow),
        );
        outcome = createCodec({ name: 'damaged', table: parsed }).table.length;
      } catch (error) {
        outcome = error.code;
      }
      expect([256, 'ERR_INVALID_TABLE']).toContain(outcome);
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['<U006B> \\x70 |3\n<U006B> \\x92 |0', 'k', '92', 'kk'],
  ['%IRREVERSIBLE%<U006B> /x70\n<U006B> /x92', 'k', '92', 'kk'],
  ['<U006B> \\x70 |3\n<U006B> \\x70 |0\n<U006B> \\x92 |0', 'k', '70', 'kk'],
  ['0394\t70\n2206\t70\n0041\t92', '\u2206\u0394', '70 70', '\u0394A'],
])('defineEncoding uses the one-way rows of %j', (file, text, bytes, decoded) => {
  const codec = createRegistry().defineEncoding('own', parseMapping(file));
  expect([hexOf(codec.encode(text)), codec.decode([0x70, 0x92])]).toEqual([bytes, decoded]);
});

test('a changed entry or a decodeOnly option overrides the one-way rows of the file', () => {
  const file = '<U006B> \\x70 |3\n<U006B> \\x92 |0';
  const table = Object.assign(parseMapping(file), { 112: 0x20ac });
  expect(hexOf(createCodec({ name: 'own', table }).encode('€'))).toBe('70');
  expect(
    hexOf(createCodec({ name: 'own', table: parseMapping(file), decodeOnly: [] }).encode('k')),
  ).toBe('70');
});
