// Tests the built-in code pages on examples whose bytes are known.
import { expect, test } from 'vitest';
import { canEncode, createRegistry, decode, encode, getCodec } from '../../src/index';
import { bytesOf, hexOf } from '../support/helpers';

const TORRENTS = bytesOf('E6 54 6F 72 72 65 6E 74 73');

test('decodes a range', () => expect(decode(TORRENTS, 'cp437', 0, 8)).toBe('\u00b5Torrent'));

test('a separate registry can give a built-in name another table', () => {
  const own = createRegistry();
  own.defineEncoding('cp437', getCodec('cp437').table.with(0xe6, 0x3bc).with(0xe1, 0x3b2));
  expect(own.decode(TORRENTS, 'cp437', 0, 8)).toBe('\u03bcTorrent');
  expect(decode(TORRENTS, 'cp437', 0, 8)).toBe('\u00b5Torrent');
});

test.each([
  ['\u03bc\u03b2', 'cp437', 'E6 E1'],
  ['(),-.', 'armscii-8', '28 29 2C 2D 2E'],
  ['A[', 'cp037', 'C1 BA'],
  ['A[', 'cp1047', 'C1 AD'],
  ['\n', 'cp1047', '25'],
  ['\n', 'cp1047-lf', '15'],
  ['€', 'cp858', 'D5'],
  ['น้ำ', 'cp838', '75 EE BE'],
  ['น้ำ', 'cp1160-lf', '75 EE BE'],
  ['น้ำ', 'cp1161', 'B9 E9 D3'],
  ['\n', 'ebcdic-xml-us', '25'],
  ['á', 'cp275', '45'],
  ['5%', 'cp864', '35 25'],
  ['€', 'ibm-848', 'FD'],
  ['€', 'hp-roman9', 'BA'],
  ['α∑μ', 'symbol', '61 E5 6D'],
  ['✂', 'zapf-dingbats', '22'],
  ['€ﬁ', 'pdfdoc', 'A0 93'],
  ['א 1', 10005, 'E0 20 31'],
  ['┌─┐', 'dec-special', '6C 71 6B'],
  ['Ħ', 'cp853', 'E7'],
])('%j encodes to %s as %s', (text, page, hex) => expect(hexOf(encode(text, page))).toBe(hex));

test.each([
  ['80 92 8D', 'windows-1252', '€\u2019\u008d'],
  ['87 8D', 'cp895', 'čĺ'],
  ['9E', 'cp620', 'ś'],
  ['AF BA', 'cp423', 'σς'],
  ['45', 'cp880', 'є'],
  ['DF', 'cp1133', '₭'],
  ['01 0D 0A', 'cp437', '\x01\r\n'],
  ['01 0D 0A', 'cp437-glyphs', '☺♪◙'],
  ['01 0D 0A', 'cp437-art', '☺\r\n'],
])('%s decodes from %s', (hex, page, text) => expect(decode(bytesOf(hex), page)).toBe(text));

test('canEncode shows which code page has the euro sign', () => {
  expect([canEncode('€', 'cp863'), canEncode('€', 'cp858')]).toEqual([false, true]);
});
