// Tests that binary data and unsupported encodings, such as Shift_JIS, get no guess.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { unreadableCases } from '../../../scripts/detection/cases';
import { detect, detectAndDecode } from '../../../src/detect';
import { encode } from '../../../src/index';
import { SURE, share, verdictOn } from '../../support/detection';
import { bytesOf, thrownBy } from '../../support/helpers';
import { proseIn, RUSSIAN } from '../../support/inputs';

test.each(['CJK', 'binary'])('%s gives no guess', (kind) => {
  const cases = unreadableCases(60).filter((each) => each.kind === kind);
  expect(share(cases, ({ bytes }) => detect(bytes).length === 0)).toBeGreaterThanOrEqual(0.99);
});

test.each([
  ['ISO-2022-JP', Buffer.from('\x1b$B$3$s$K$A$O\x1b(B')],
  ['HZ', Buffer.from('In GB: ~{<:Ky2;S{#,NpJ)l6HK!#~}')],
  ['UTF-32 with a BOM', iconv.encode('text', 'utf-32le', { addBOM: true })],
  ['UTF-8 mixed with a page', Buffer.concat([Buffer.from(RUSSIAN), encode('café ', 1252)])],
])('%s gives no guess', (_name, bytes) => {
  expect(detect(bytes)).toEqual([]);
  expect(thrownBy(() => detectAndDecode(bytes)).code).toBe('ERR_UNDETECTED_ENCODING');
});

test('input that has only NUL bytes gets no guess', () => {
  expect([1, 64, 5000].flatMap((length) => detect(new Uint8Array(length)))).toEqual([]);
});

test('a progress bar of block characters is not mistaken for CJK', () => {
  expect(detect(encode('Copying now [████░░░░] 50% done', 'koi8-r'))).not.toEqual([]);
});

test('a little CJK text gets no sure guess, and no guess at all if its encoding is declared', () => {
  const rows = Buffer.from('item;1480\x89~\r\n'.repeat(40), 'latin1');
  expect(detect(rows)[0].confidence).toBeLessThan(SURE);
  const tokyo = '<?xml version="1.0" encoding="Shift_JIS"?>\n<city>\x93\x8c\x8b\x9e</city>';
  expect(detect(Buffer.from(tokyo, 'latin1'))).toEqual([]);
});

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

  test('bytes that are valid UTF-8 by chance do not make CJK text a mixture', () => {
    expect(verdictOn(bytesOf('8d8096da82cc88da93ae')).kind).toBe('unsupported');
  });

  test('UTF-8 mixed with CJK is unsupported, because no fallback can read it', () => {
    const text = proseIn('cmn_hans');
    const bytes = Buffer.concat([Buffer.from(text), iconv.encode(text.slice(0, 99), 'gbk')]);
    expect(verdictOn(bytes).kind).toBe('unsupported');
  });
});
