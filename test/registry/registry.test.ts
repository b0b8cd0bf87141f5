// Tests how registries find labels, reject duplicate labels, and validate tables.
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import {
  canEncode,
  createCodec,
  createRegistry,
  decode,
  defineEncoding,
  encode,
  extendAscii,
  getCodec,
  isRegistered,
  listEncodings,
} from '../../src/index';
import cp437 from '../../tables/cp437';
import { bytesOf, hexOf, thrownBy } from '../support/helpers';

const latin1 = [...Array(256).keys()];
const TORRENTS = bytesOf('E6 54 6F 72 72 65 6E 74 73');

describe('known cases', () => {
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
});

describe('labels', () => {
  test.each([
    ['iso-8859-8-i', 'iso-8859-8'],
    ['x-mac-cyrillic', 'mac-cyrillic'],
    ['ANSI_X3.4-1968', 'us-ascii'],
    ['ISO_8859-1:1987', 'iso-8859-1'],
    ['cp437:1981', 'cp437'],
    ['Win-1251', 'windows-1251'],
    [' KOI8_R ', 'koi8-r'],
    ['1252', 'windows-1252'],
    [437, 'cp437'],
    [37, 'cp037'],
    ['IBM00858', 'cp858'],
    [28591, 'iso-8859-1'],
    ['latin1', 'iso-8859-1'],
    ['ISO_5427', 'iso-5427'],
    ['ISO_5427:1981', 'iso-5427-ext'],
    ['ISO_646.irv:1983', 'iso646-irv-1983'],
    ['ISO_646.irv:1991', 'us-ascii'],
  ])('%j is %s', (label, name) => expect(getCodec(label).name).toBe(name));

  test('isRegistered accepts any value without throwing', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const others = [
      '__proto__',
      'constructor',
      '',
      '-',
      'utf8',
      '\u212aoi8-r',
      -437,
      4.37,
      NaN,
      null,
      undefined,
      Symbol(),
      437n,
      Object.create(null),
      ['cp437'],
      proxy,
      createCodec(cp437),
    ];
    expect(others.map(isRegistered)).toEqual(others.map(() => false));
    expect(['cp437', 437, getCodec('cp437')].map(isRegistered)).toEqual([true, true, true]);
  });

  test('non-ASCII letters in a label are significant', () => {
    const { defineEncoding, getCodec } = createRegistry();
    defineEncoding('кои-8', latin1);
    defineEncoding('гост-8', latin1);
    expect([getCodec('кои 8').name, getCodec('гост8').name]).toEqual(['кои-8', 'гост-8']);
  });

  test.each([
    ['widnows-1251', /Did you mean windows-1251\?/],
    ['codepage 866', /Did you mean cp866, cp866nav\?/],
    ...['windows-1521', 'WIN867x1', 'cp4377', 'iso-8859-12', 'latin11', 'cp1'].map((label) => [
      label,
      /(See list|cp867\?)/,
    ]),
    ...['GSM 03.38', 'ISO_6937', 'T.61'].map((label) => [label, /take a prefix byte/]),
    ['koi8r2', /Did you mean koi8-r/],
    ['UTF-8', /not a single-byte encoding\. The functions transcode/],
    ['utf-32le', /not a single-byte encoding/],
    ['Shift_JIS', /not a single-byte encoding\. Use iconv-lite/],
    [936, /not a single-byte encoding/],
    ['base64', /Use Buffer/],
    ['x'.repeat(1e6), /^.{0,150}$/],
  ])('the error for an unknown label gives advice (%#)', (label, advice) => {
    const error = thrownBy(() => getCodec(label));
    expect(error.code).toBe('ERR_UNKNOWN_ENCODING');
    expect(error.message).toMatch(advice);
  });

  test('label errors have their details as fields', () => {
    expect(thrownBy(() => getCodec('koi8r2'))).toMatchObject({
      label: 'koi8r2',
      suggestions: expect.arrayContaining(['koi8-r']),
    });
    expect(thrownBy(() => getCodec('gbk'))).toMatchObject({ family: 'cjk', suggestions: [] });
    expect(thrownBy(() => defineEncoding('l1', latin1))).toMatchObject({
      label: 'l1',
      owner: 'iso-8859-1',
    });
  });

  test('labels still resolve after the label cache overflows', () => {
    for (let count = 0; count < 3000; count++) {
      const padding = count.toString(2).replaceAll('0', '-').replaceAll('1', '_');
      expect(decode([0x82], `cp${padding}437`)).toBe('é');
    }
  });
});

describe('the check for duplicate labels', () => {
  test.each([
    ['CP-437', []],
    ['fresh', ['also-fresh', 'Latin_1']],
    ['fresh', [437]],
    ['cp437:2020', []],
    ...[
      'UTF-8',
      'utf16le',
      'ucs2',
      'hex',
      'base64',
      'base64url',
      'binary',
      'utf-16',
      'utf-16be',
    ].map((name) => [name, []]),
  ])('rejects %s with aliases %j, and registers nothing', (name, aliases) => {
    const before = listEncodings();
    expect(thrownBy(() => defineEncoding(name, latin1, { aliases })).code).toBe(
      'ERR_DUPLICATE_ENCODING',
    );
    expect(listEncodings()).toEqual(before);
    expect(isRegistered('fresh') || isRegistered('also-fresh')).toBe(false);
  });

  test('allows two spellings of the same label in one definition', () => {
    expect(
      createRegistry().defineEncoding('my-page', latin1, { aliases: ['MyPage'] }).aliases,
    ).toEqual(['MyPage']);
  });

  test('rejects a label that would hide an existing label with a year', () => {
    const { defineEncoding } = createRegistry([{ name: 'own:1987', table: latin1 }]);
    expect(thrownBy(() => defineEncoding('own-1987', latin1)).code).toBe('ERR_DUPLICATE_ENCODING');
  });

  test('applies to the definitions of a new registry', () => {
    expect(thrownBy(() => createRegistry([cp437, cp437])).code).toBe('ERR_DUPLICATE_ENCODING');
  });
});

describe('tables', () => {
  test.each([
    [latin1.slice(1), /256 entries, not 255/],
    [latin1.slice(128), /extendAscii/],
    ['x'.repeat(1e7), /256 entries/],
    [new Array(256), /entry 0 .* not undefined/],
    ...[0xd800, 0xdfff, 1.5, -1, 0x110000, NaN, 'A'].map((entry) => [
      latin1.with(0x9e, entry),
      /entry 158 \(byte 0x9E\)/,
    ]),
  ])('an invalid table is rejected (%#)', (table, message) => {
    const registry = createRegistry();
    const error = thrownBy(() => registry.defineEncoding('bad', table));
    expect([error.code, registry.listEncodings()]).toEqual(['ERR_INVALID_TABLE', []]);
    expect(error.message).toMatch(message);
  });

  test.each([[[0x3b2]], [[0xd800, 1]], [[0x3b2, 256]], [[0x3b2, 0xff]], [7]])(
    'encodeOnly %j is rejected',
    (pair) => {
      const definition = { name: 'bad', table: latin1.with(0xff, null), encodeOnly: [pair] };
      expect(thrownBy(() => createCodec(definition)).code).toBe('ERR_INVALID_TABLE');
    },
  );

  test('an array, a typed array and a string give the same table', () => {
    const entries = latin1.with(0, 0x1f600).with(1, 0xfffd);
    for (const table of [entries, Uint32Array.from(entries), String.fromCodePoint(...entries)]) {
      const codec = createCodec({ name: 'astral', table });
      expect(codec.table).toEqual(entries.with(1, null));
      expect(codec.decode([0, 65])).toBe('😀A');
      expect(hexOf(codec.encode('😀A'))).toBe('00 41');
    }
  });

  test('changing the character of a byte drops the one-way mappings that depend on it', () => {
    const require = createRequire(import.meta.url);
    for (const pageOf of [getCodec, (name) => require(`bytepage/tables/${name}`)]) {
      const changed = (name, byte, entry) =>
        createCodec({ ...pageOf(name), name: 'mine', table: pageOf(name).table.with(byte, entry) });
      expect(hexOf(changed('cp838', 0x51, 0x20ac).encode('€\u0e49'))).toBe('51 EE');
      expect(hexOf(changed('cp838', 0xed, 0x20ac).encode('€\u0e48'))).toBe('ED 51');
      expect(changed('cp838', 0x51, null).canEncode('\u0e48')).toBe(true);
      expect([...'βμ'].map((char) => changed('cp437', 0xe1, 0x20ac).canEncode(char))).toEqual([
        false,
        true,
      ]);
    }
  });

  test('a character encodes to its lowest byte that is not in decodeOnly', () => {
    const table = latin1.with(1, 65).with(2, 65);
    const codec = createCodec({
      name: 'own',
      table,
      decodeOnly: [1, 66],
      encodeOnly: [[0x391, 1]],
    });
    expect([hexOf(codec.encode('AΑ')), codec.decode([1, 66]), codec.canEncode('B')]).toEqual([
      '02 01',
      'AB',
      false,
    ]);
    const { name, decodeOnly, encodeOnly } = codec;
    const copy = createCodec(structuredClone({ name, table, decodeOnly, encodeOnly }));
    expect(hexOf(copy.encode('AΑ'.repeat(50)))).toBe(hexOf(Array(50).fill([2, 1]).flat()));
    expect([decodeOnly, encodeOnly, encodeOnly[0]].map(Object.isFrozen)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test.each([256, -1, 0xff, '1'])('decodeOnly %j is rejected', (byte) => {
    const definition = { name: 'bad', table: latin1.with(0xff, null), decodeOnly: [byte] };
    expect(thrownBy(() => createCodec(definition)).code).toBe('ERR_INVALID_TABLE');
  });

  test('the table has priority over encodeOnly', () => {
    const codec = createCodec({
      name: 'own',
      table: latin1,
      encodeOnly: [
        [65, 1],
        [0x1f600, 2],
      ],
    });
    expect(hexOf(codec.encode('A😀'))).toBe('41 02');
  });

  test('extendAscii puts ASCII before the 128 given entries', () => {
    expect(extendAscii(latin1.slice(128))).toEqual(latin1);
    expect(thrownBy(() => extendAscii(latin1)).message).toMatch(/128 entries, not 256/);
  });

  test('a codec is a frozen copy', () => {
    const table = [...latin1];
    const codec = createRegistry().defineEncoding('copy', table);
    table[65] = 66;
    expect(codec.decode([65])).toBe('A');
    expect([codec, codec.table, codec.aliases].map(Object.isFrozen)).toEqual([true, true, true]);
  });
});

test('a registry takes definitions and codecs, and lists them', () => {
  const { listEncodings, encode } = createRegistry([cp437, getCodec('cp437-art')]);
  listEncodings()[0].aliases.length = 0;
  expect(listEncodings()).toEqual([
    { name: 'cp437', aliases: cp437.aliases, description: 'DOS United States' },
    { name: 'cp437-art', aliases: [] },
  ]);
  expect(hexOf(encode('\u03b2', 'cp437-art'))).toBe('E1');
  expect(hexOf(encode('я', getCodec('koi8-r')))).toBe('D1');
});
