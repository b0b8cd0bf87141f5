import { expect, test } from 'vitest';
import { parseByteList } from '../../scripts/tables/page-spec';
import { ENCODING_DIFFERENCES, OPINIONS } from '../../scripts/tables/second-opinions';
import { SOURCES } from '../../scripts/tables/sources';
import { getCodec } from '../../src/index';
import { ALL_BYTES, hexOf } from './helpers';

/** The authorities that need nothing but npm. */
export const NPM_AUTHORITIES = ['iconv-lite', 'codepage', 'printers'];

/** Compares which byte each character encodes to, wherever both sides decode that byte alike. */
export function expectSameEncoding(page, authority, id, theirs) {
  const { table, encode } = getCodec(page);
  const shared = [...ALL_BYTES].filter(
    (byte) => table[byte] !== null && table[byte] === theirs[byte],
  );
  const text = [...new Set(shared.map((byte) => String.fromCodePoint(table[byte])))].join('');
  const written = SOURCES[authority].write(id, text);
  const differing = encode(text).filter((byte, at) => byte !== written[at]);
  const listed = ENCODING_DIFFERENCES.find((row) => row[0] === page && row[1] === authority);
  expect(hexOf(differing.sort())).toBe(hexOf(parseByteList(listed?.[2] ?? '')));
}

export function testOpinions(isWanted) {
  const opinions = OPINIONS.filter(({ authority }) => isWanted(authority));
  test.each(opinions)('$page against $authority', ({ page, authority, id, differing }) => {
    const theirs = SOURCES[authority].read(id);
    const { table, decode } = getCodec(page);
    const decoded = Array.from(decode(ALL_BYTES, { errors: 'replace' }), (char) =>
      char.codePointAt(0),
    );
    expect(decoded).toEqual(table.map((entry) => entry ?? 0xfffd));
    expect(hexOf(ALL_BYTES.filter((byte) => table[byte] !== theirs[byte]))).toBe(
      hexOf(parseByteList(differing)),
    );
    if (SOURCES[authority].write) expectSameEncoding(page, authority, id, theirs);
  });
}
