// Tests the labels that other systems have for UTF-8 and UTF-16.
import { expect, test } from 'vitest';
import { decode, defineEncoding, encode, getCodec, isSupported } from '../../src/index';
import { bytesOf, hexOf, thrownBy } from '../support/helpers';

/** For the bytes of `é` in each encoding, its labels. */
const LABELS = {
  'C3 A9': `1208, cp1208, IBM-1208, CCSID 1209, IBM01208, UNICODE UTF-8, utf8mb3, utf8mb4, AL32UTF8,
    AL24UTFFSS, UNICODE_FSS, ISO_IR 192, UNOW, UNOY, csUTF8, x-unicode-2-0-utf-8`,
  'EF BB BF C3 A9': 'utf-8-sig, utf8bom, UTF-8 with BOM',
  'E9 00':
    '1200, cp1200, 1202, ibm-1203, AL16UTF16LE, UnicodeLittleUnmarked, X-UTF-16LE, csUTF16LE',
  '00 E9': `1201, ibm-1200, CCSID 1200, 13488, ibm-17584, AL16UTF16, UnicodeBigUnmarked, X-UTF-16BE,
    csUTF16BE`,
  'FF FE E9 00': 'UNICODE UTF-16, csUTF16, UnicodeLittle, x-UTF-16LE-BOM, UCS-2 LE BOM',
  'FE FF 00 E9': 'UnicodeBig, ibm-1204, UTF-16 BE BOM',
};

test.each(
  Object.entries(LABELS).flatMap(([hex, list]) => list.split(/,\s+/).map((label) => [label, hex])),
)('%s has é as %s', (label, hex) => {
  expect([hexOf(encode('é', label)), decode(bytesOf(hex), label)]).toEqual([hex, 'é']);
});

test.each(
  `unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8 unicodefffe csunicode
  iso-10646-ucs-2 ucs-2 unicode unicodefeff`.split(/\s+/),
)("WHATWG's label %s is read as a browser reads it", async (label) => {
  const { TextDecoder } = await import('@exodus/bytes/encoding-lite.js');
  expect(decode(bytesOf('C3 A9'), label)).toBe(new TextDecoder(label).decode(bytesOf('C3 A9')));
});

test('a program can define such a label, unless it has already used it', () => {
  const { table } = getCodec('cp437');
  expect(isSupported('cp1209')).toBe(true);
  defineEncoding('cp1209', table);
  expect(decode([0x82], 'cp1209')).toBe('é');
  decode([], 'ibm-1209');
  expect(thrownBy(() => defineEncoding('ibm-1209', table)).code).toBe('ERR_DUPLICATE_ENCODING');
});
