// Tests `parseMultiByteMapping`. Real mapping files are tested in test/system/plugins.test.ts.
import { expect, test } from 'vitest';
import { parseMapping, parseMultiByteMapping } from '../../src/index';
import { hexOf, thrownBy } from '../support/helpers';

const BEST_FIT = `CODEPAGE 932
CPINFO 2 0x3f 0x30fb
MBTABLE 1
0x41 0x0041 ;A
DBCSRANGE 2 ;Two ranges
0x81 0x82 ;Lead Byte Range
DBCSTABLE 1 ;LeadByte = 0x81
0x40 0x3000
DBCSTABLE 1
0x41 0x3041
0xe0 0xe0
DBCSTABLE 1
0x40 0x3000
WCTABLE 2
0x3000 0xe040
0x00c0 0x0041
ENDCODEPAGE`;

test.each([
  ['0x41 0x0041\n0x81 #DBCS LEAD BYTE\n0x8140 0x3000\n0x8141\n0x8142 0xFFFD', '41=A,81 40=\u3000'],
  ['0xA1+0xE9 0x0950\n0x81 <RL>+0x05F2+0x05B7', 'A1 E9=ॐ,81=\u05f2\u05b7'],
  ['0x00+0x41 0x0041\n0x141 0x0042', '00 41=A,01 41=B'],
  ['0x0041 0x0041', '41=A'],
  [
    '<mb_cur_max> 2\n<icu:state>\n<U0041> \\x81\\x41 |3\n<U0041> \\x41 |0\n<U00C0> \\x41 |1',
    '81 41=A,41=A',
  ],
  ['<U0065><U0301> /xe2/x65\n<U3041>..<U3042> /d130/237', 'E2 65=e\u0301,82 9F=ぁ,82 A0=あ'],
  ['<UE003> /xc2 ACUTE (not a real character)\n<U00C1> /xc2/x41 A', 'C2 41=Á'],
  ['0020 20\n00A0 20', '20= ,20=\xa0'],
  [BEST_FIT, 'E0 40=\u3000,41=A,81 40=\u3000,82 41=ぁ'],
])('reads %j', (text, expected) => {
  const entries = parseMultiByteMapping(text).map(([bytes, each]) => `${hexOf(bytes)}=${each}`);
  expect(entries.join()).toBe(expected);
});

test('the filler row of an empty table is left out, and the escape of GSM is decode-only', () => {
  expect(parseMultiByteMapping(BEST_FIT.replace('0x41 0x3041', '0x40 0x30fb'))).toHaveLength(3);
  expect(parseMultiByteMapping('0x1B 0x00A0 # ESCAPE TO EXTENSION TABLE')).toEqual([
    [[0x1b], '\xa0', 'decodeOnly'],
  ]);
});

test('a single-byte WHATWG index implies ASCII', () => {
  const entries = parseMultiByteMapping('0\t0x20AC\t€ (EURO SIGN)');
  expect(entries).toHaveLength(129);
  expect(entries).toEqual(
    expect.arrayContaining([
      [[0x80], '€'],
      [[0x41], 'A'],
    ]),
  );
});

test.each([
  ['', /no mappings/],
  ['0x8140 0x2121 0x3000', /^Line 1: not a mapping/],
  ['0x8140 0x3000\n0x8140 0x3001', /^Line 2: 81 40 is defined twice/],
  ['0x8140 0x3000+0xD800', /^Line 1: U\+D800 is not a character/],
  ['0x8140 0x3000\n<U0041> /x41', /^Line 2: .*not in the same format/],
  ['0x0041 0x0041\n0x8140 0x3000', /^Line 2: it is unclear whether leading zeros/],
  ['<U3000>..<U3002> /x81/xfe', /^Line 1: a byte would be greater/],
  ['128\t0x3000\t\u3000 (IDEOGRAPHIC SPACE)', /^Line 1: .*pointers/],
  ['<uconv_class> "EBCDIC_STATEFUL"', /^Line 1: .*shift states/],
  [BEST_FIT.replace('0x41 0x3041\n0xe0 0xe0\n', ''), /^Line 10: the table before/],
  [BEST_FIT.replace('0x40 0x3000\n', '$&$&'), /^Line 9: the table has more rows/],
  [BEST_FIT.split('DBCSTABLE 1\n')[0], /fewer rows than it declares/],
  [BEST_FIT.split('0xe0 0xe0')[0], /fewer rows than it declares/],
])('refuses %j', (text, message) => {
  const error = thrownBy(() => parseMultiByteMapping(text));
  expect([error.code, error.message]).toEqual([
    'ERR_INVALID_TABLE',
    expect.stringMatching(message),
  ]);
});

test.each(['0x8140 0x3000', '0x81 0x05F2+0x05B7', BEST_FIT])(
  "parseMapping's error for %j names it",
  (text) => {
    expect(() => parseMapping(text)).toThrow(/parseMultiByteMapping/);
  },
);
