// Tests both parsers with the rows of old computers and of games.
import { describe, expect, test } from 'vitest';
import {
  createCodec,
  decode,
  defineMultiByteEncoding,
  encode,
  parseMapping,
  parseMultiByteMapping,
} from '../../src/index';
import { bytesOf, hexOf } from '../support/helpers';

let count = 0;
function loadEntries(text) {
  defineMultiByteEncoding(`entries-${++count}`, parseMultiByteMapping(text));
  return `entries-${count}`;
}

describe.each([
  ['parseMapping', (text) => createCodec({ name: 'own', table: parseMapping(text) })],
  ['parseMultiByteMapping', loadEntries],
])('%s', (_, load) => {
  test('encodes with a tagged row only if no plain row has the character', () => {
    const own = load('0x01 <RV>+0x0041\n0x02 <RV>-0x1FB98\n0x03 <rv>+0x1FB98\n0x41 0x0041');
    expect(decode([1, 2, 3, 0x41], own)).toBe('A🮘🮘A');
    expect(hexOf(encode('A🮘', own))).toBe('41 02');
  });

  test("treats a row with Apple's direction tag as plain", () => {
    expect(hexOf(encode('!', load('0x21 <LR>+0x0021\n0xA1 0x0021')))).toBe('21');
  });

  test.each(['\n', '\r\n', '\r'])('reads a .tbl file with the line end %j', (lineEnd) => {
    const rows = String.raw`# A comment
      // Another
      (1F00h)A bookmark
      0A=A
      0b=#
      0C==
      0D=;
      0E=あ
      0F=😀
      10=\
      11=\\
      12=\n
      *13
      /14=¶`.split('\n');
    const own = load(`\ufeff${[...rows, '20= ', '21=\u3000', '22=\t'].join(lineEnd)}\x1a`);
    expect(decode(bytesOf('0A 0B 0C 0D 0E 0F 10 11 12 13 14 20 21 22'), own)).toBe(
      'A#=;あ😀\\\\\n\n¶ \u3000\t',
    );
  });

  test('leaves the bytes of a .tbl row without text unassigned', () => {
    expect(decode([0, 1, 2], load('00=\n/01\n02=A'), { errors: 'replace' })).toBe('\ufffd\ufffdA');
  });

  test('encodes a character of a .tbl file with its first row', () => {
    expect(hexOf(encode('A', load('10=A\n01=A\n10=A')))).toBe('10');
  });

  test('decodes repeated bytes of a .tbl file to the first text, and encodes all', () => {
    const own = load("01='\n01=’\n01=A\n02=A");
    expect([decode([1], own), hexOf(encode("'’A", own))]).toEqual(["'", '01 01 02']);
  });

  test.each([
    ['0A=A\n00A=B', 'Line 2: not a mapping'],
    ['0A=A\n*0Ax', 'Line 2: not a mapping'],
    ['0A=\ufffd', 'read in the wrong encoding'],
    ['0A=A\n0x0B 0x0042', 'not in the same format'],
    ['$F0=[fade],1', 'need an implementation'],
    ['F0:1=[fade]', 'need an implementation'],
    ['!F0=kana,0', 'need an implementation'],
    ['@kana', 'need an implementation'],
  ])('refuses %j', (text, message) => {
    expect(() => load(text)).toThrow(message);
  });
});

test('a .tbl file with several bytes or characters needs parseMultiByteMapping', () => {
  const rows = ['80=th', '81= the ', '8240=あ', '0041=A', '/FF=<end>\\n', '*FE=<line>'];
  for (const row of rows) expect(() => parseMapping(row)).toThrow('parseMultiByteMapping');
  const own = loadEntries(rows.join('\n'));
  const [text, hex] = ['th the あA<line><end>\n', '80 81 82 40 00 41 FE FF'];
  expect([decode(bytesOf(hex), own), hexOf(encode(text, own))]).toEqual([text, hex]);
});
