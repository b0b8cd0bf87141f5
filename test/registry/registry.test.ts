// Tests how registries find labels, reject duplicate labels, and list their code pages.
import { describe, expect, test } from 'vitest';
import {
  createCodec,
  createRegistry,
  decode,
  defineEncoding,
  getCodec,
  isRegistered,
  listEncodings,
  tableFrom,
} from '../../src/index';
import cp437 from '../../tables/cp437';
import { hexOf, thrownBy } from '../support/helpers';
import { LATIN1_TABLE } from '../support/tables';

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
    defineEncoding('кои-8', LATIN1_TABLE);
    defineEncoding('гост-8', LATIN1_TABLE);
    expect([getCodec('кои 8').name, getCodec('гост8').name]).toEqual(['кои-8', 'гост-8']);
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
    expect(thrownBy(() => defineEncoding(name, LATIN1_TABLE, { aliases })).code).toBe(
      'ERR_DUPLICATE_ENCODING',
    );
    expect(listEncodings()).toEqual(before);
    expect(isRegistered('fresh') || isRegistered('also-fresh')).toBe(false);
  });

  test('allows two spellings of the same label in one definition', () => {
    expect(
      createRegistry().defineEncoding('my-page', LATIN1_TABLE, { aliases: ['MyPage'] }).aliases,
    ).toEqual(['MyPage']);
  });

  test('rejects a label that would hide an existing label with a year', () => {
    const { defineEncoding } = createRegistry([{ name: 'own:1987', table: LATIN1_TABLE }]);
    expect(thrownBy(() => defineEncoding('own-1987', LATIN1_TABLE)).code).toBe(
      'ERR_DUPLICATE_ENCODING',
    );
  });

  test('applies to the definitions of a new registry', () => {
    expect(thrownBy(() => createRegistry([cp437, cp437])).code).toBe('ERR_DUPLICATE_ENCODING');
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

test('a label with a year follows a code page that is later defined under that very label', () => {
  const tableWith = (char) => tableFrom({ [char]: 0x80 }, 'us-ascii');
  const registry = createRegistry([{ name: 'till', table: tableWith('ä') }]);
  expect(registry.decode([0x80], 'till:1987')).toBe('ä');
  registry.defineEncoding('till-1987', tableWith('ö'));
  expect(registry.getCodec('till:1987').name).toBe('till-1987');
  expect(registry.decode([0x80], 'till:1987')).toBe('ö');
});
