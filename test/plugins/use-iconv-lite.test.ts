// Tests `useIconvLite` with three versions of iconv-lite.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { bytesOf, hexOf, thrownBy } from '../support/helpers';

async function freshLibrary() {
  vi.resetModules();
  return { ...(await import('../../src/index')), ...(await import('../../src/iconv-lite')) };
}
const REPLACE = { errors: 'replace' };
const TABLES = ['shift_jis', 'euc-jp', 'gb2312', 'gbk', 'euc-kr', 'cp950', 'big5'];
/** Makes input long enough to be passed to iconv-lite in one piece. */
const PADDING = Buffer.alloc(40, 'a');

describe.each(['iconv-lite-0.4', 'iconv-lite-0.6', 'iconv-lite'])('%s', async (name) => {
  const { default: iconv } = await import(name);
  const library = await freshLibrary();
  const { decode, encode, isSupported } = library;
  library.defineMultiByteEncoding('sjis', [[1, 'own']]);
  library.extendIconvLite(iconv);
  library.useIconvLite(iconv);
  library.useIconvLite({ default: iconv });
  library.extendIconvLite(iconv);

  test('all its labels work, and ours keep their meaning', () => {
    const missing = Object.keys(iconv.encodings).filter(
      (key) => key[0] !== '_' && !isSupported(key),
    );
    expect(missing.sort()).toEqual(['base64', 'binary', 'hex']);
    expect([decode([1], 'sjis'), decode([0x81], 'windows-1252')]).toEqual(['own', '\x81']);
    expect(decode(bytesOf('b0 a1'), 'KS_C_5601-1987')).toBe('가');
    expect(iconv.decode(bytesOf('c1'), 'cp037')).toBe('A');
  });

  test.each(TABLES)("%s with 'replace' gives the results of iconv-lite", (label) => {
    const chars = fc.constantFrom(...'a?日本가Êα😀\ud800\ufffd');
    fc.assert(
      fc.property(fc.uint8Array({ size: 'medium' }), fc.string({ unit: chars }), (bytes, text) => {
        expect(decode(bytes, label, REPLACE)).toBe(iconv.decode(Buffer.from(bytes), label));
        // iconv-lite changes the order of Ê and a lone surrogate after it.
        if (!text.includes('Ê\ud800'))
          expect(hexOf(encode(text, label, REPLACE))).toBe(hexOf(iconv.encode(text, label)));
      }),
      { numRuns: 50 },
    );
  });

  test('a real ? or U+FFFD is no error, and neither is a one-way mapping', () => {
    expect(hexOf(encode('?¥?', 'shift_jis'))).toBe('3F 5C 3F');
    expect(thrownBy(() => encode('??한?', 'shift_jis')).index).toBe(2);
    const real = Buffer.concat([PADDING, bytesOf('84 31 a4 37')]);
    expect(decode(real, 'gb18030')).toBe(`${PADDING}\ufffd`);
    expect(thrownBy(() => decode([...real, 0xff], 'gb18030')).index).toBe(44);
  });

  test.each(['84 31 a5 30', '8f 39 fe 39', 'e3 32 9a 36', 'fe 39 fe 39'])(
    '%s is outside GB 18030',
    (hex) => {
      const valid = Buffer.concat([PADDING, bytesOf('90 30 81 30 e3 32 9a 35')]);
      expect(decode(valid, 'gb18030')).toBe(`${PADDING}\u{10000}\u{10ffff}`);
      expect(thrownBy(() => decode([...valid, ...bytesOf(hex)], 'gb18030')).index).toBe(48);
    },
  );

  test.each([...TABLES, 'gb18030'])('every character that %s accepts reads back', (label) => {
    const all = Array.from({ length: 0x1_0000 }, (_, unit) => String.fromCharCode(unit));
    const unmappable = new Set();
    const text = all.join(' ');
    const bytes = encode(text, label, { errors: ({ char }) => (unmappable.add(char) ? '' : '') });
    const kept = all.map((char) => (unmappable.has(char) ? '' : char)).join(' ');
    const oneWay = /jis|jp/.test(label) ? kept.replace('¥', '\\').replace('‾', '~') : kept;
    expect(unmappable.size).toBeLessThan(60_000);
    expect(decode(bytes, label) === oneWay).toBe(true);
  });
});

test("iconv-lite's own substitutes and tables that a program has added are handled", async () => {
  const { default: iconv } = await import('iconv-lite');
  const { decode, encode, isRegistered, isSupported, useIconvLite } = await freshLibrary();
  const table = () => [
    ['0', '\0', 127],
    ['8140', '日'],
  ];
  Object.assign(iconv, { defaultCharUnicode: '*', defaultCharSingleByte: '_' });
  Object.assign(iconv.encodings, {
    wide: { type: '_dbcs', table },
    narrow: { type: '_sbcs', chars: '€'.padEnd(128, '\ufffd') },
    opaque: class {},
  });
  useIconvLite(iconv);
  expect([decode([0x81, 0x40, 0x2a], 'wide'), decode([0x80], 'narrow')]).toEqual(['日*', '€']);
  expect(thrownBy(() => decode([...PADDING, 0xff], 'wide')).index).toBe(40);
  expect(thrownBy(() => encode('_é', 'wide')).index).toBe(1);
  expect([isRegistered('narrow'), isSupported('opaque')]).toEqual([true, false]);
  expect(thrownBy(() => useIconvLite({})).code).toBe('ERR_INVALID_ARG_TYPE');
});

describe('the Unicode encodings', async () => {
  const { decode, encode, useIconvLite } = await freshLibrary();
  useIconvLite(await import('iconv-lite'));

  test.each([
    // The examples of RFC 2152 and RFC 3501.
    ['utf-7', 'A+ImIDkQ.', 'A≢Α.'],
    ['utf-7', 'Hi Mom -+Jjo--!', 'Hi Mom -☺-!'],
    ['utf-7', '+ZeVnLIqe', '日本語'],
    ['utf-7-imap', '~peter/mail/&U,BTFw-/&ZeVnLIqe-', '~peter/mail/台北/日本語'],
    ['utf-7', '+/v8-a+/v8-', 'a\ufeff'],
  ])('%s reads %s', (label, bytes, text) => {
    expect(decode(Buffer.from(bytes), label)).toBe(text);
  });

  test.each([
    ['utf-7', Buffer.from('a+ZeVn-'), 5],
    ['utf-7', Buffer.from('a+ZeV'), 1],
    ['utf-7', Buffer.from('a+2D0-'), 1],
    ['utf-7-imap', Buffer.from('R&D'), 1],
    ['utf-7-imap', Buffer.from('&Jjo!'), 0],
    ['utf-7-imap', Buffer.from('Bills&Receipts'), 12],
    ['utf-7', Buffer.from('a+ b'), 1],
    ['utf-7', Buffer.from('a+'), 1],
    ['utf-32le', bytesOf('61 00 00 00 3d d8 00 00 00 de 00 00'), 4],
    ['utf-32le', bytesOf('61 00 00 00 62 00'), 4],
    ['cesu-8', bytesOf('61 ed a0 bd 62'), 1],
    ['cesu-8', bytesOf('61 f0 9f 98 80'), 1],
  ])('%s refuses %s at %i', (label, bytes, index) => {
    expect(thrownBy(() => decode(bytes, label))).toMatchObject({ code: 'ERR_INVALID_BYTE', index });
  });

  test.each(['C++ is', 'Tel +49 170', 'a+Z-b'])("'preserve' keeps the bad UTF-7 %j", (text) => {
    const options = { errors: 'preserve' };
    const kept = encode(decode(Buffer.from(text), 'utf-7', options), 'utf-7', options);
    expect(String(kept)).toBe(text);
  });

  test('utf-32 writes a BOM, and finds the byte order of its input', () => {
    expect(hexOf(encode('a', 'utf-32'))).toBe('FF FE 00 00 61 00 00 00');
    expect(hexOf(encode('a', 'utf-32be', { bom: true }))).toBe('00 00 FE FF 00 00 00 61');
    expect(decode(bytesOf('00 00 fe ff 00 00 00 61'), 'utf-32')).toBe('a');
    expect(decode(bytesOf('00 00 01 00 00 00 00 61'), 'utf-32')).toBe('Āa');
  });
});

test('another version of iconv-lite is refused with the versions that work', async () => {
  const { useIconvLite } = await freshLibrary();
  const { _canonicalizeEncoding, ...rewritten } = (await import('iconv-lite')).default;
  expect(() => useIconvLite(rewritten)).toThrow('Only iconv-lite 0.4.21 to 0.7 is supported');
});
