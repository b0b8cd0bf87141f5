// Lists the independent tables that the tests compare our code pages with, and explains every byte
// that differs. The library or program that provides such a table is called an "authority".
//
// An authority must not have the same origin as the source that our table was copied from:
// - recode cannot confirm a table from glibc, because both took their tables from RFC 1345.
// - iconv-lite cannot confirm a national character set from glibc, because iconv-lite took its
//   tables from GNU libiconv.
import type { SourceName } from './sources';

/**
 * Describes how one of our code pages compares with the same code page in an independent library or
 * program. That library or program is called the `authority`.
 */
export interface Opinion {
  readonly page: string;
  readonly authority: SourceName;
  /** The authority's name for the code page. */
  readonly id: string;
  /** The bytes that the authority decodes differently, as a list such as `81 8D-90`. */
  readonly differing: string;
  /**
   * Whether the other library's table is for a different code page, which ours extends. For
   * example, cp872 is compared with cp855, which lacks only the euro sign. Such a comparison cannot
   * confirm the added characters, so docs/catalogue.md does not list it.
   */
  readonly isBasePage: boolean;
}

/**
 * For each independent library or program, the code pages that it decodes exactly as we do. An item
 * is our name for the code page, or `ourName=theirName` if that library uses another name.
 */
const AGREEING = {
  'iconv-lite': `windows-874=cp1162 windows-1256 iso-8859-1 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5
    iso-8859-6 iso-8859-7 iso-8859-8 iso-8859-9 iso-8859-10 iso-8859-11 iso-8859-13 iso-8859-14
    iso-8859-15 iso-8859-16 us-ascii koi8-r koi8-u koi8-t kz-1048=rk1048 ptcp154=pt154 hp-roman8 cp437
    cp720 cp737 cp775 cp808 cp850 cp852 cp855 cp856 cp857 cp858 cp860 cp861 cp862 cp863 cp864 cp865
    cp866 cp869 cp1124 cp1125 cp1129 cp1161 cp1163 mac-centeuro`,
  codepage: `cp037=37 cp500=500 cp870=870 cp1047-lf=1047 cp1140=1140 cp1141=1141 cp1142=1142 cp1143=1143
    cp1144=1144 cp1145=1145 cp1146=1146 cp1147=1147 cp1148=1148 cp1149=1149`,
  icu: `windows-1250=ibm-5346 windows-1251=ibm-5347 windows-1252=ibm-5348 windows-1254=ibm-5350
    windows-1257=ibm-9449 windows-1258=ibm-5354`,
  cpython: 'macintosh mac-cyrillic',
  glibc: `cp273 cp277=IBM277 cp280 cp284 cp297 cp803 cp838=IBM9030 cp901 cp902 cp922 cp1025 cp1047 cp1097
    cp1112 cp1122 cp1123 cp1130 cp1137 cp1153 cp1154 cp1156 cp1157 cp1158 cp1160 cp1164 cp4517
    cp4899 cp4909 cp4971 cp12712 cp16804`,
  java: 'cp290 cp833 cp868 cp1098',
  perl: 'nextstep viscii',
  printers: 'cp771 cp772 mik=cp3021 cp620=cp3843',
};

const OLD_MAC =
  "iconv-lite has Apple's older table, which has the ohm sign instead of omega, no Apple logo and no euro sign.";
const C1_CONTROLS =
  'We map these bytes to the C1 control characters, so that they round-trip. iconv-lite leaves them unassigned.';
const JAVA_NEL = 'Java decodes the byte for next line (NEL) as a line feed.';
const ONE_DIRECTION =
  'Apple has ASCII punctuation twice, once for each text direction. Perl keeps only the right-to-left bytes. Perl also omits DEL.';
const WRONG_CONTROLS = 'SheetJS has wrong or missing entries for the control bytes 00 and 01.';
const LIRA = 'We follow ICU, which has the Turkish lira sign. The authority has the older ª.';
/**
 * mac-arabic and mac-farsi have two bytes for many ASCII punctuation characters, one for
 * each writing direction. These are the bytes for left-to-right text, in hexadecimal.
 */
const MAC_PUNCTUATION = '20-24 26-2B 2D-2F 3A 3C-3E 5B-5F 7B-7D';

type DecodingDifference = readonly [
  page: string,
  authority: SourceName,
  id: string,
  bytes: string,
  explanation: string,
];

/** The code pages in which another library or program decodes some bytes differently from us. */
const DECODING_DIFFERENCES: readonly DecodingDifference[] = [
  ['windows-1252', 'iconv-lite', 'cp1252', '81 8D 8F 90 9D', C1_CONTROLS],
  ['windows-1253', 'icu', 'ibm-5349', 'AA', 'IBM has ª at AA. Microsoft leaves AA unassigned.'],
  [
    'windows-1255',
    'icu',
    'ibm-9447',
    'CA',
    'ICU lacks the Hebrew vowel point holam haser, which Microsoft added later.',
  ],
  [
    'koi8-u-web',
    'iconv-lite',
    'koi8-u',
    'AE BE',
    'Browsers have ў and Ў where iconv-lite has box-drawing characters.',
  ],
  [
    'koi8-ru',
    'iconv-lite',
    'koi8-ru',
    '93 96-99 9B-9D 9F',
    'iconv-lite has the mathematical symbols of KOI8-R where we have typographic symbols.',
  ],
  ['tis-620', 'iconv-lite', 'tis-620', '80-9F', C1_CONTROLS],
  ['macintosh', 'iconv-lite', 'macintosh', 'BD DB F0', OLD_MAC],
  [
    'mac-cyrillic',
    'iconv-lite',
    'maccyrillic',
    'A2 B6 FF',
    'iconv-lite has an older table, without Ґ, ґ and the euro sign.',
  ],
  ['mac-croatian', 'iconv-lite', 'maccroatian', 'BD D8 DB', OLD_MAC],
  ['mac-iceland', 'iconv-lite', 'maciceland', 'BD DB F0', OLD_MAC],
  [
    'mac-turkish',
    'iconv-lite',
    'macturkish',
    'BD F0 F5',
    `${OLD_MAC} At F5, only we have the private-use character that Apple uses as a placeholder.`,
  ],
  [
    'mac-romanian',
    'iconv-lite',
    'macromania',
    'AF BD BF DB DE DF F0',
    `${OLD_MAC} The older table also has S and T with a cedilla instead of a comma below.`,
  ],
  [
    'mac-greek',
    'iconv-lite',
    'macgreek',
    '9C AF FF',
    'iconv-lite has an older table, from before the euro sign moved the soft hyphen from 9C to FF. At AF, iconv-lite has the Greek ano teleia instead of the middle dot.',
  ],
  [
    'mac-thai',
    'iconv-lite',
    'macthai',
    '83-8C 8F 92-9C',
    'iconv-lite has private-use characters for repositioned combining marks. We follow Microsoft, which leaves these bytes unassigned.',
  ],
  ['mac-arabic', 'perl', 'MacArabic', `${MAC_PUNCTUATION} 7F`, ONE_DIRECTION],
  ['mac-farsi', 'perl', 'MacFarsi', `${MAC_PUNCTUATION} 7F`, ONE_DIRECTION],
  [
    'mac-sami',
    'perl',
    'MacSami',
    '27 28 98',
    "Perl's table has mistakes: the apostrophe is at 28 instead of 27, and ò is missing.",
  ],
  [
    'cp851',
    'glibc',
    'IBM851',
    'B7 B8 F7',
    'glibc swaps the Greek capitals Μ and Ν, against their alphabetical order. At F7, glibc has an ogonek instead of the cedilla.',
  ],
  [
    'cp895',
    'recode',
    'KEYBCS2',
    'E1 E6 ED F8-FA',
    'These symbols are inherited from cp437, and we map them as cp437 does. recode has similar-looking characters.',
  ],
  [
    'atari-st',
    'recode',
    'AtariST',
    'DE E9 EA EF F9',
    'recode has similar-looking characters for five mathematical symbols.',
  ],
  [
    'cp1006',
    'icu',
    'ibm-1006',
    'B2 C7 D5 D6 E3 F9-FB',
    'IBM and the Unicode Consortium chose different Arabic presentation forms.',
  ],
  [
    'cp1046',
    'iconv-lite',
    'cp1046',
    '83-86 A1-A3 A5 D8 F6',
    'iconv-lite has private-use characters for parts of glyphs. At D8, iconv-lite has a presentation form instead of the basic letter.',
  ],
  [
    'cp1133',
    'iconv-lite',
    'cp1133',
    'A0 FF',
    'iconv-lite has the no-break space at A0 instead of FF.',
  ],
  [
    'cp1276',
    'perl',
    'AdobeStandardEncoding',
    '7F-9F',
    'We follow IBM, which adds control characters. Perl leaves these bytes unassigned.',
  ],
  [
    'cp9066',
    'glibc',
    'IBM9066',
    '1A 1C 7F',
    "glibc reorders these three control characters, as IBM's PC tables do.",
  ],
  ['cp278', 'glibc', 'IBM278', '71 E0', 'glibc swaps the backslash and É.'],
  ['cp285', 'glibc', 'IBM285', 'A1', 'glibc has the overline instead of the macron.'],
  [
    'cp420',
    'glibc',
    'IBM420',
    '45',
    'We map the tail of the Arabic letter seen to the zero-width space. glibc leaves the byte unassigned.',
  ],
  ['cp424', 'java', 'cp424', '15', JAVA_NEL],
  ['cp871', 'glibc', 'IBM871', '4A C0', 'glibc swaps Þ and þ.'],
  ['cp875', 'java', 'cp875', '15', JAVA_NEL],
  ['cp918', 'java', 'cp918', '15', JAVA_NEL],
  ['cp1026', 'codepage', '1026', '9A', LIRA],
  ['cp1132', 'glibc', 'IBM1132', '70', 'glibc has the letter k instead of the kip sign.'],
  ['cp1155', 'glibc', 'IBM1155', '9A', LIRA],
  ['cp1166', 'java', 'cp1166', '15', JAVA_NEL],
  [
    'iso646-fr',
    'codepage',
    '1010',
    '00 27 5E 7F',
    "SheetJS has IBM's table, which has a typographic apostrophe and circumflex, and omits NUL and DEL.",
  ],
  [
    'iso646-irv-1983',
    'codepage',
    '20105',
    '00 01 7F',
    `${WRONG_CONTROLS} SheetJS also has a visible symbol instead of DEL.`,
  ],
  ['cp423', 'codepage', '20423', '00 01', WRONG_CONTROLS],
  ['cp880', 'codepage', '20880', '00 01', WRONG_CONTROLS],
  ['cp905', 'codepage', '20905', '00 01', WRONG_CONTROLS],
  ['mac-ukraine', 'codepage', '10017', '00 01', WRONG_CONTROLS],
  ['iso646-de', 'codepage', '20106', '00 01', WRONG_CONTROLS],
  ['iso646-se2', 'codepage', '20107', '00 01', WRONG_CONTROLS],
  ['iso646-no2', 'codepage', '20108', '00 01', WRONG_CONTROLS],
  [
    'cp774',
    'printers',
    'cp774',
    'E1 EF FA',
    'The printer table has similar-looking characters for three symbols that are inherited from cp437.',
  ],
  [
    'cwi',
    'printers',
    'cp3845',
    '9F E1 E6 ED F8-FA',
    'The printer table has the symbols of cp437. We follow glibc, which has similar-looking characters, and a private-use character for the forint sign.',
  ],
  [
    'armscii-8',
    'x11',
    'armscii-8',
    'A1 A2 A5 AC FE FF',
    'X11 assigns A1 and FF, which we leave unassigned. X11 has other characters for four Armenian symbols and punctuation marks.',
  ],
  [
    'tcvn',
    'x11',
    'tcvn-0',
    '01 02 04-06 11-17 80-9F AF-B4 BA BF-C5 CD CE D9-DB DE E0 EA F0 FF',
    'X11 has no entries for the combining marks, or for the capital letters with tone marks.',
  ],
  [
    'symbol',
    'java',
    'x-MacSymbol',
    '27 6D 7F D2-D4 E0-E4 E6-EE F0 F1 F4 F6-FE',
    "Java has Apple's table, which maps some glyphs to other code points. Java also omits the parts of large brackets, for which Adobe has private-use characters.",
  ],
  [
    'zapf-dingbats',
    'java',
    'x-MacDingbat',
    '7F-8D',
    'Java has DEL at 7F. Java omits the ornamental brackets, for which Adobe has private-use characters.',
  ],
  [
    'mac-hebrew',
    'java',
    'x-MacHebrew',
    'A0-A5 A7-BF C2-C5 DE FB-FF',
    "Java omits Apple's right-to-left copies of ASCII characters, and Apple's private-use characters.",
  ],
  [
    'pdfdoc',
    'pypdf',
    'pdfdoc',
    '16',
    'pypdf omits the control character at 16, which is misprinted in the PDF Reference.',
  ],
  ['pdf-standard', 'perl', 'AdobeStandardEncoding', '00-1F', 'Perl adds the control characters.'],
  [
    'pdf-win-ansi',
    'cpython',
    'cp1252',
    '00-1F 7F 81 8D 8F 90 9D',
    'PDF has no control characters, and shows a bullet for the unused bytes.',
  ],
  [
    'pdf-mac-roman',
    'cpython',
    'mac-roman',
    '00-1F 7F AD B0 B2 B3 B6-BA BD C3 C5 C6 D7 DB F0',
    'PDF has no control characters, lacks 15 symbols, and keeps the currency sign that Apple replaced with the euro sign.',
  ],
  [
    'tcvn3',
    'x11',
    'tcvn-0',
    '80-A0 AF-B4 BA BF-C5 CD CE D9-DB DE E0 EA F0 FF',
    'X11 does not list the unassigned bytes, so `readX11` maps each to its own number.',
  ],
  ['jis-x0201', 'perl', 'jis0201-raw', '5C', 'Perl has the backslash instead of the yen sign.'],
];

/**
 * Code pages that can only be compared with a close relative, because the tests have no independent
 * table for them. For example, cp872 is compared with cp855, which lacks only the euro sign.
 */
const BASE_PAGE_DIFFERENCES: readonly DecodingDifference[] = [
  ['cp872', 'iconv-lite', 'cp855', 'CF', 'cp872 adds the euro sign.'],
  ['cp1131', 'iconv-lite', 'cp866', 'F8 F9 FB-FE', 'cp1131 adds І and Ґ in both cases.'],
  ['cp866nav', 'iconv-lite', 'cp1125', 'FA FB', 'cp866nav adds Ў and ў.'],
  ['hp-roman9', 'iconv-lite', 'hp-roman8', 'BA', 'hp-roman9 adds the euro sign.'],
  ['cp8482', 'java', 'cp290', 'E1', 'cp8482 adds the euro sign.'],
  ['cp9067', 'glibc', 'IBM4971', 'E1 EC', 'cp9067 adds the drachma sign and the iota subscript.'],
  ['ebcdic-xml-us', 'codepage', '1140', '15', 'ebcdic-xml-us adds a second line feed.'],
];

function toOpinion(
  [page, authority, id, differing]: DecodingDifference,
  isBasePage: boolean,
): Opinion {
  return { page, authority, id, differing, isBasePage };
}

export const OPINIONS: readonly Opinion[] = [
  ...Object.entries(AGREEING).flatMap(([authority, list]) =>
    list.split(/\s+/).map((item) => {
      const [page, id = page] = item.split('=');
      return { page, authority: authority as SourceName, id, differing: '', isBasePage: false };
    }),
  ),
  ...DECODING_DIFFERENCES.map((difference) => toOpinion(difference, false)),
  ...BASE_PAGE_DIFFERENCES.map((difference) => toOpinion(difference, true)),
];

const RIGHT_TO_LEFT =
  'The authority always encodes these ASCII characters to their right-to-left bytes. We use the left-to-right bytes.';

type EncodingDifference = readonly [
  page: string,
  authority: SourceName,
  ourBytes: string,
  explanation: string,
];

/**
 * The cases in which we encode a character to a different byte than another library or program
 * does. This includes the library that our table was copied from.
 */
export const ENCODING_DIFFERENCES: readonly EncodingDifference[] = [
  ['mac-arabic', 'cpython', MAC_PUNCTUATION, RIGHT_TO_LEFT],
  ['mac-farsi', 'cpython', MAC_PUNCTUATION, RIGHT_TO_LEFT],
  ['mac-arabic', 'perl', MAC_PUNCTUATION, RIGHT_TO_LEFT],
  ['mac-farsi', 'perl', MAC_PUNCTUATION, RIGHT_TO_LEFT],
  ['mac-hebrew', 'perl', '20-25 27-3F 5B 5D 7B-7D', RIGHT_TO_LEFT],
  [
    'cp1006',
    'cpython',
    'B1',
    'Both B1 and B2 decode to the final form of alef. CPython encodes that character to B2. We use B1, because IBM has the character only at B1.',
  ],
  [
    'cp1046',
    'glibc',
    '83-86',
    'These bytes are contextual forms of the Arabic letter seen and of similar letters. glibc encodes them as the basic letters, so they do not round-trip.',
  ],
  ...['cp424', 'cp875', 'cp918', 'cp1166'].map(
    (page): EncodingDifference => [
      page,
      'java',
      '25',
      'Java encodes a line feed as byte 15, which is next line (NEL).',
    ],
  ),
];
