// For each page, an authority that did not generate it, and every byte on which the two differ.
import { createRequire } from 'node:module';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { getCodec } from '../../src/index';
import { ALL_BYTES } from './helpers';

/** Words of the form `page`, or `page=name` where the authority has another name for it. */
const AGREEING = {
  'iconv-lite': `windows-874=cp1162 windows-1256 iso-8859-1 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5
    iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-9 iso-8859-10 iso-8859-11 iso-8859-13 iso-8859-14
    iso-8859-15 iso-8859-16 us-ascii koi8-r koi8-u koi8-t kz-1048=rk1048 ptcp154=pt154 hp-roman8 cp437
    cp720 cp737 cp775 cp808 cp850 cp852 cp855 cp856 cp857 cp858 cp860 cp861 cp862 cp863 cp864 cp865
    cp866 cp869 cp1124 cp1125 cp1129 cp1161 cp1163 mac-centeuro mac-ukraine iso646-cn iso646-jp
    armscii-8 georgian-academy georgian-ps mik tcvn viscii`,
  codepage: `cp037=37 cp500=500 cp870=870 cp1047-lf=1047 cp1140=1140 cp1141=1141 cp1142=1142 cp1143=1143
    cp1144=1144 cp1145=1145 cp1146=1146 cp1147=1147 cp1148=1148 cp1149=1149`,
  icu: `windows-1250=ibm-5346 windows-1251=ibm-5347 windows-1252=ibm-5348 windows-1254=ibm-5350
    windows-1257=ibm-9449 windows-1258=ibm-5354`,
  cpython: 'macintosh mac-cyrillic',
  glibc: `cp273 cp277=IBM277 cp280 cp284 cp297 cp803 cp838=IBM9030 cp901 cp902 cp922 cp1025 cp1047 cp1097
    cp1112 cp1122 cp1123 cp1130 cp1133 cp1137 cp1153 cp1154 cp1156 cp1157 cp1158 cp1160 cp1164 cp4517
    cp4899 cp4909 cp4971 cp12712 cp16804`,
  java: 'cp290 cp833 cp868 cp1098',
  perl: 'nextstep',
  recode: `iso646-ca iso646-ca2 iso646-cu iso646-de iso646-dk iso646-es iso646-es2 iso646-fr iso646-fr1
    iso646-gb iso646-hu iso646-it iso646-jp-ocr-b iso646-kr iso646-no iso646-no2 iso646-pt iso646-pt2
    iso646-se iso646-se2 iso646-yu iso646-irv-1983=irv nats-dano nats-sefi asmo-449 csn-369103 cwi
    dec-mcs ecma-cyrillic gost-19768-74=GOST_19768-87 greek-ccitt greek7 greek7-old iec-p27-1 inis
    inis-8 inis-cyrillic iso-2033=ISO_2033-1983 iso-5427 iso-5427-ext iso-10367-box koi8-1974=KOI-8
    latin-greek latin-greek-1 latin-lap cp038 cp274 cp275 cp281 cp423 cp880 cp904 cp905 cp1004
    ebcdic-at-de ebcdic-at-de-a ebcdic-ca-fr ebcdic-dk-no ebcdic-dk-no-a ebcdic-es ebcdic-es-a
    ebcdic-es-s ebcdic-fi-se ebcdic-fi-se-a ebcdic-fr ebcdic-is-friss ebcdic-it ebcdic-pt ebcdic-uk
    ebcdic-us bs-viewdata csa-z243.4-1985-gr invariant jus-i.b1.003-mac jus-i.b1.003-serb`,
};

const OLD_MAC = "it has Apple's older table: the ohm sign for omega, no Apple logo, and no euro";
const C1 = 'ours keeps the C1 controls, so that these bytes round-trip; it leaves them unassigned';
const JAVA_NEL = 'Java reads next line as a line feed';
const MIRRORED =
  'Apple has ASCII punctuation twice, once for each direction; it keeps only one of them';
const LIRA = 'ICU has the Turkish lira sign; it has the older ª';
const SIBLING = 'no authority has this page, so this is the page that it extends';

/** `[page, authority, its name for the page, the bytes that differ, why]` */
const DIFFERING = [
  ['windows-1252', 'iconv-lite', 'cp1252', '81 8D 8F 90 9D', C1],
  ['windows-1253', 'icu', 'ibm-5349', 'AA', 'IBM assigns ª where Microsoft has nothing'],
  ['windows-1255', 'icu', 'ibm-9447', 'CA', 'Microsoft added the point holam haser later'],
  ['koi8-u-web', 'iconv-lite', 'koi8-u', 'AE BE', 'browsers have ў and Ў for box drawing'],
  ['koi8-ru', 'recode', 'KOI8-RU', '95', 'bullet for bullet operator'],
  [
    'koi8-ru',
    'iconv-lite',
    'koi8-ru',
    '93 96-99 9B-9D 9F',
    "it has KOI8-R's mathematical signs for the typographic ones",
  ],
  ['tis-620', 'iconv-lite', 'tis-620', '80-9F', C1],
  ['macintosh', 'iconv-lite', 'macintosh', 'BD DB F0', OLD_MAC],
  ['mac-cyrillic', 'iconv-lite', 'maccyrillic', 'A2 B6 FF', 'it predates Ґ, ґ and the euro'],
  ['mac-croatian', 'iconv-lite', 'maccroatian', 'BD D8 DB', OLD_MAC],
  ['mac-iceland', 'iconv-lite', 'maciceland', 'BD DB F0', OLD_MAC],
  [
    'mac-turkish',
    'iconv-lite',
    'macturkish',
    'BD F0 F5',
    `${OLD_MAC}; F5 is Apple's private placeholder`,
  ],
  [
    'mac-romanian',
    'iconv-lite',
    'macromania',
    'AF BD BF DB DE DF F0',
    `${OLD_MAC}; and cedillas for commas below`,
  ],
  [
    'mac-greek',
    'iconv-lite',
    'macgreek',
    '9C AF FF',
    'it predates the euro, which moved the soft hyphen; ano teleia for middle dot',
  ],
  [
    'mac-thai',
    'iconv-lite',
    'macthai',
    '83-8C 8F 92-9C',
    'it has private-use characters for positional forms of marks; Microsoft has none',
  ],
  [
    'mac-arabic',
    'perl',
    'MacArabic',
    '20-24 26-2B 2D-2F 3A 3C-3E 5B-5F 7B-7D 7F',
    `${MIRRORED}, and lacks DEL`,
  ],
  [
    'mac-farsi',
    'perl',
    'MacFarsi',
    '20-24 26-2B 2D-2F 3A 3C-3E 5B-5F 7B-7D 7F',
    `${MIRRORED}, and lacks DEL`,
  ],
  [
    'mac-sami',
    'perl',
    'MacSami',
    '27 28 98',
    'slips in its table: the apostrophe stands at 28, and ò is missing',
  ],
  [
    'cp851',
    'glibc',
    'IBM851',
    'B7 B8 F7',
    'it swaps Μ and Ν out of their alphabetical order, and has an ogonek for the cedilla',
  ],
  [
    'cp895',
    'recode',
    'KEYBCS2',
    'E1 E6 ED F8-FA',
    "look-alikes for the signs inherited from cp437; ours are cp437's",
  ],
  ['atari-st', 'recode', 'AtariST', 'DE E9 EA EF F9', 'look-alikes for five mathematical signs'],
  [
    'cp1006',
    'icu',
    'ibm-1006',
    'B2 C7 D5 D6 E3 F9-FB',
    'IBM and the Unicode Consortium chose different presentation forms',
  ],
  [
    'cp1046',
    'iconv-lite',
    'cp1046',
    '83-86 A1-A3 A5 D8 F6',
    'it has private-use characters for glyph parts, and a presentation form at D8',
  ],
  [
    'cp1133',
    'iconv-lite',
    'cp1133',
    'A0 DF FF',
    'it has the kip sign where IBM falls back on k, and the no-break space at A0',
  ],
  ['cp1276', 'perl', 'AdobeStandardEncoding', '7F-9F', 'IBM adds the controls'],
  ['cp9066', 'glibc', 'IBM9066', '1A 1C 7F', "it rotates them as IBM's PC tables do"],
  ['cp256', 'recode', 'IBM256', 'BC', 'overline for macron'],
  ['cp278', 'glibc', 'IBM278', '71 E0', 'it swaps the backslash and É'],
  ['cp285', 'glibc', 'IBM285', 'A1', 'overline for macron'],
  ['cp420', 'glibc', 'IBM420', '45', 'it lacks the zero-width space for the tail of seen'],
  ['cp424', 'java', 'cp424', '15', JAVA_NEL],
  ['cp871', 'glibc', 'IBM871', '4A C0', 'it swaps Þ and þ'],
  ['cp875', 'java', 'cp875', '15', JAVA_NEL],
  ['cp918', 'java', 'cp918', '15', JAVA_NEL],
  ['cp1026', 'codepage', '1026', '9A', LIRA],
  ['cp1132', 'glibc', 'IBM1132', '70', 'it falls back on k for the kip sign'],
  ['cp1155', 'glibc', 'IBM1155', '9A', LIRA],
  ['cp1166', 'java', 'cp1166', '15', JAVA_NEL],
  [
    'iso-5428',
    'recode',
    'ISO_5428',
    '67 68 74 7E',
    'it has private-use characters for four archaic small letters',
  ],
  ['iso646-basic', 'recode', 'ISO_646.basic', '00', 'glibc adds NUL'],
  ['iso-8859-supp', 'recode', 'ISO_8859-supp', 'D0', 'em dash for horizontal bar'],
  ['jis-x0201', 'perl', 'jis0201-raw', '5C', 'it has the backslash for the yen sign'],
  ['cp872', 'iconv-lite', 'cp855', 'CF', `${SIBLING} with the euro`],
  ['cp1131', 'iconv-lite', 'cp866', 'F8 F9 FB-FE', `${SIBLING} with І and Ґ`],
  ['cp866nav', 'iconv-lite', 'cp1125', 'FA FB', `${SIBLING} with Ў`],
  ['hp-roman9', 'iconv-lite', 'hp-roman8', 'BA', `${SIBLING} with a euro`],
  ['cp8482', 'java', 'cp290', 'E1', `${SIBLING} with the euro`],
  ['cp9067', 'glibc', 'IBM4971', 'E1 EC', `${SIBLING} with the drachma and the iota subscript`],
  ['ebcdic-xml-us', 'codepage', '1140', '15', `${SIBLING} with a second line feed`],
];

export const OPINIONS = [
  ...Object.entries(AGREEING).flatMap(([authority, words]) =>
    words
      .split(/\s+/)
      .map((word) => [word.split('=')[0], authority, word.split('=').at(-1), '', '']),
  ),
  ...DIFFERING,
];

/** No package in npm or Debian that we know of has an independent table for these. */
export const UNWITNESSED = `palmos cp620 cp708 cp770 cp771 cp772 cp773 cp774 cp867 cp1008 cp5123 brf
  hp-greek8 hp-turkish8 isiri-3342 iso-8859-9e iso-ir-197 iso-ir-209 win-sami-2`.split(/\s+/);

export const entriesOf = (text) =>
  Array.from(text, (char) => (char === '\ufffd' ? null : char.codePointAt(0)));

export const NPM_AUTHORITIES = {
  'iconv-lite': (name) => entriesOf(iconv.decode(ALL_BYTES, name)),
  codepage: (name) => entriesOf(createRequire(import.meta.url)('codepage')[name].dec),
};

export function listedBytes(ranges) {
  return (ranges.match(/\S+/g) ?? []).flatMap((range) => {
    const [first, last = first] = range.split('-').map((digits) => parseInt(digits, 16));
    return [...ALL_BYTES.subarray(first, last + 1)];
  });
}

export function testOpinions(authorities) {
  const opinions = OPINIONS.filter(([, authority]) => authority in authorities);
  test.each(opinions)('%s against %s', (page, authority, name, ranges) => {
    const theirs = authorities[authority](name);
    const { table, decode } = getCodec(page);
    expect(theirs).toHaveLength(256);
    expect(entriesOf(decode(ALL_BYTES, { errors: 'replace' }))).toEqual(table);
    expect([...ALL_BYTES].filter((byte) => table[byte] !== theirs[byte])).toEqual(
      listedBytes(ranges),
    );
  });
}
