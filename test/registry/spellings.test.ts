// Tests other systems' spellings of labels, and which built-in labels a program can redefine.
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { decode, getCodec, isRegistered } from '../../src/index';
import { hexOf, thrownBy } from '../support/helpers';

test.each(
  Object.entries({
    'windows-1252': ['ANSI 1252', 'WE8MSWIN1252', 'WPC1252', 'x-ansi'],
    'windows-1251': ['CL8MSWIN1251', 'ansi-1251'],
    'windows-874': ['ms874', 'x-windows-874', 'WIN874', 'TH8TISASCII'],
    cp866: ['OEM 866', 'DOS866', 'WIN866', 'RU8PC866'],
    'iso-8859-15': ['885915', '8859/15', 'WE8ISO8859P15', 'latin0', 'ISO 2022 IR 203'],
    'iso-8859-1': ['ISO 2022 IR 100', '88591', 'WE8ISO8859P1'],
    'jis-x0201': ['ISO_IR 13', 'ISO 2022 IR 13'],
    'hp-roman8': ['hp8'],
    'mac-centeuro': ['macce', 'x-MacCentralEurope'],
    'mac-romanian': ['x-MacRomania'],
    cp850: ['WE8PC850', 'IBM00850'],
    cp037: ['WE8EBCDIC37', 'CCSID 37'],
    'koi8-r': ['CL8KOI8R'],
    'us-ascii': ['US7ASCII', 'ISO 2022 IR 6'],
    cp437: ['PC437', 'windows-437'],
    cp774: ['cp1118', 'PC1118'],
    cp772: ['cp1119'],
    cp1025: ['x-IBM1025'],
    cp9066: ['x-IBM874'],
    cp720: ['DOS-720'],
    'cp1047-lf': ['IBM01047'],
    'iso646-de': ['x-IA5-German'],
    cp1125: ['cp848-glibc'],
  }),
)('%s is spelled %j', (name, spellings) => {
  expect(spellings.map((label) => getCodec(label).name)).toEqual(spellings.map(() => name));
});

// The meanings are those of code list 0001 in ISO 9735, and of GEDCOM's CHAR line.
test.each([
  ['UNOA', 'us-ascii'],
  ['UNOB', 'us-ascii'],
  ...Object.entries({ C: 1, D: 2, E: 5, F: 7, G: 3, H: 4, I: 6, J: 8, K: 9, L: 15 }).map(
    ([level, part]) => [`UNO${level}`, `iso-8859-${part}`],
  ),
  ['IBMPC', 'cp437'],
])('%s selects %s', (label, name) => expect(getCodec(label).name).toBe(name));

test.each(['UNOW', 'unicode-1-1-utf-8'])('%s selects UTF-8', (label) => {
  expect(decode([0xc3, 0xa9], label)).toBe('é');
});

test('the spelling rules do not match labels that mean another encoding', () => {
  const labels = `x-EBCDIC-UK CCSID895 DOS912 WIN37 DOS870 ANSI866 EL8PC437S WE8EBCDIC37C LT8MSWIN921 ISO2022IR91
    ISO2022IR87 ISO2022IR159 885912 x-mac-japanese ms932 WIN1200 ibm-3001 default x-europa geostd8`;
  expect(labels.split(/\s+/).filter(isRegistered)).toEqual([]);
});

describe('labels that were added after version 0.1.0', () => {
  const CUSTOM_TABLE = Array(256).fill(0x20ac);
  let library = null;
  // Definitions cannot be removed, so each test loads a new copy of the library.
  beforeEach(async () => {
    vi.resetModules();
    library = { ...(await import('../../src/index')), ...(await import('../../src/buffer')) };
  });

  test.each(['symbol', 'Adobe-Symbol-Encoding', 'DOS866', 'cp848', '65001', 'utf-8-sig'])(
    '%s can be redefined, but only once',
    (label) => {
      const { defineEncoding, isRegistered, listEncodings, transcode, getCodec } = library;
      isRegistered(label);
      const codec = defineEncoding(label, CUSTOM_TABLE);
      expect([getCodec(label) === codec, transcode([65], label, 'utf-8').toString()]).toEqual([
        true,
        '€',
      ]);
      expect(thrownBy(() => defineEncoding(label, CUSTOM_TABLE)).code).toBe(
        'ERR_DUPLICATE_ENCODING',
      );
      const listed = listEncodings().flatMap(({ name, aliases }) => [name, ...aliases]);
      expect(listed.filter((other) => getCodec(other) === codec)).toEqual([label]);
    },
  );

  test.each([
    ['symbol', ({ getCodec }) => getCodec('symbol')],
    ['SYMBOL', ({ decode }) => decode([65], 'symbol')],
    ['dos-866', ({ encode }) => encode('a', 'DOS866')],
    ['65001', ({ transcode }) => transcode([65], 65001, 437)],
  ])('%s cannot be redefined after it has been used', (label, use) => {
    use(library);
    expect(thrownBy(() => library.defineEncoding(label, CUSTOM_TABLE)).code).toBe(
      'ERR_DUPLICATE_ENCODING',
    );
  });

  test('a redefinition keeps the other labels, and no spelling selects the new table', () => {
    const { defineEncoding, decode, isRegistered } = library;
    expect(decode([0x61], 'adobe-symbol-encoding')).toBe('α');
    defineEncoding('symbol', CUSTOM_TABLE, { aliases: ['cp853'] });
    expect([decode([0x61], 'x-MacSymbol'), isRegistered('PC853')]).toEqual(['α', false]);
  });

  test.each(['symbol', 'DOS866'])('%s can be redefined as a string encoding', (label) => {
    const { registerStringEncoding, extendBuffer, isRegistered } = library;
    registerStringEncoding(label, String, () => Uint8Array.of(7));
    const undo = extendBuffer();
    const bytes = Buffer.from('a', label);
    undo();
    expect([hexOf(bytes), isRegistered(label)]).toEqual(['07', false]);
  });

  test('a label from 0.1.0 cannot be redefined, even if its code page is newer', () => {
    expect(thrownBy(() => library.defineEncoding('ibm-848', CUSTOM_TABLE)).code).toBe(
      'ERR_DUPLICATE_ENCODING',
    );
  });
});
