// Lists every built-in code page, and the source that its table is copied from.
//
// The table and the aliases of a released code page must stay the same. docs/contributing.md
// explains how to correct a table.
//
// For a new code page, use the first of these sources that has it:
// 1. The WHATWG Encoding Standard, if browsers give the name its official meaning.
// 2. ICU, for EBCDIC.
// 3. CPython, which has the Unicode Consortium's vendor tables.
// 4. ICU, for other IBM code pages, with `ASCII_CONTROLS`.
// 5. glibc, for national and rare character sets.
// 6. Any other source in sources.ts.
// The vendor's own table takes precedence, so correct a wrong byte with a `change`. Never copy a
// table from the runtime's `TextDecoder`, because Node 20 decodes windows-1252 and cp866 wrongly.
//
// The `reason` strings are copied into docs/catalogue.md, so write them as whole sentences.
import { entriesAt, type PageSpec, pagesFrom, parseEntries, type TableChange } from './page-spec';

const ASCII_CONTROLS: TableChange = {
  reason: "Bytes 1A, 1C and 7F have their ASCII meanings. IBM's PC tables have these three control characters in a different order.",
  entries: { 26: 0x1a, 28: 0x1c, 127: 0x7f },
};

const FIRST_CONTROLS: TableChange = {
  reason: 'Bytes 00 and 01 are corrected to the control characters U+0000 and U+0001.',
  entries: { 0: 0x00, 1: 0x01 },
};

/**
 * Returns a change that makes a table match the mapping file of `owner`, the company that defined
 * the code page. The entries in `list` were copied from that file in the Unicode Consortium's ICU
 * data repository.
 */
function matchOwner(owner: string, list: string): TableChange {
  const bytes = list.replace(/=\S+/g, '').replaceAll(' ', ', ');
  const subject = /^\w\w$/.test(bytes) ? `Byte ${bytes} is` : `Bytes ${bytes} are`;
  return { reason: `${subject} changed to match ${owner}'s table.`, entries: parseEntries(list) };
}

const matchIbm = (list: string): TableChange => matchOwner('IBM', list);

/** The pictures that the IBM PC's screen shows for the control bytes 01 to 1F and 7F. */
const PC_PICTURES = { ...entriesAt(0x01, '☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼'), ...entriesAt(0x7f, '⌂') };

/**
 * Extra mappings for encoding to cp437, as on Windows. Greek β (U+03B2) encodes to byte E1, which
 * is the similar-looking ß. Greek μ (U+03BC) encodes to byte E6, which is the micro sign.
 */
const LOOK_ALIKES = [
  [0x3b2, 0xe1],
  [0x3bc, 0xe6],
] as const;

/**
 * Apple's Arabic, Farsi and Hebrew code pages have two bytes for many ASCII punctuation characters.
 * The lower byte is for left-to-right text, and the higher byte is for right-to-left text. CPython
 * encodes to the higher byte, because its tables do not record which byte to prefer. We encode to
 * the lower byte, as Apple's converter does by default.
 */
const LEFT_TO_RIGHT = "ASCII punctuation encodes to the bytes for left-to-right text, which is the default in Apple's converter.";

const WEB = pagesFrom('whatwg', [
  ['windows-874', 'Windows Thai', { windows: [874], ibm: [1162] }],
  ['windows-1250', 'Windows Central European', { ibm: [1250, 5346] }],
  ['windows-1251', 'Windows Cyrillic', { ibm: [1251, 5347] }],
  ['windows-1252', 'Windows Western European', { ibm: [1252, 5348] }],
  ['windows-1253', 'Windows Greek', { ibm: [1253, 5349] }],
  ['windows-1254', 'Windows Turkish', { ibm: [1254, 5350] }],
  ['windows-1255', 'Windows Hebrew', { ibm: [1255, 5351, 9447] }],
  ['windows-1256', 'Windows Arabic', { ibm: [1256, 5352, 9448] }],
  ['windows-1257', 'Windows Baltic', { ibm: [1257, 5353, 9449] }],
  ['windows-1258', 'Windows Vietnamese', { ibm: [1258, 5354] }],
  ['iso-8859-2', 'Latin-2, Central European', { windows: [28592], ibm: [912] }],
  ['iso-8859-3', 'Latin-3, South European', { windows: [28593], ibm: [913] }],
  ['iso-8859-4', 'Latin-4, North European', { windows: [28594], ibm: [914] }],
  ['iso-8859-5', 'ISO Cyrillic', { windows: [28595], ibm: [915] }],
  ['iso-8859-6', 'ISO Arabic', { windows: [28596], ibm: [1089], aliases: ['iso-8859-6-e', 'iso-8859-6-i'] }],
  ['iso-8859-7', 'ISO Greek', { windows: [28597], ibm: [813, 9005] }],
  ['iso-8859-8', 'ISO Hebrew', { windows: [28598, 38598], ibm: [916, 5012], aliases: ['iso-8859-8-e', 'iso-8859-8-i'] }],
  ['iso-8859-10', 'Latin-6, Nordic', { windows: [28600], ibm: [919] }],
  ['iso-8859-13', 'Latin-7, Baltic', { windows: [28603], ibm: [921] }],
  ['iso-8859-14', 'Latin-8, Celtic', { windows: [28604] }],
  ['iso-8859-15', 'Latin-9, Western European with euro', { windows: [28605], ibm: [923] }],
  ['iso-8859-16', 'Latin-10, South-Eastern European', { windows: [28606] }],
  ['koi8-r', 'KOI8 Russian', { windows: [20866], ibm: [878] }],
  ['koi8-u-web', 'KOI8 Ukrainian as browsers read it', { id: 'koi8-u' }],
  ['cp866', 'DOS Russian', { id: 'ibm866' }],
  ['macintosh', 'Mac Roman', { windows: [10000], ibm: [1275], aliases: ['mac-roman'] }],
  ['mac-cyrillic', 'Mac Cyrillic', { id: 'x-mac-cyrillic', windows: [10007], ibm: [1283], aliases: ['x-mac-cyrillic'] }],
  ['x-user-defined', 'ASCII, then U+F780 to U+F7FF'],
]);

const CPYTHON = pagesFrom('cpython', [
  // The IBM code page numbers 891 and 903 are treated as aliases of us-ascii. In glibc, the
  // tables of those two code pages contain only ASCII characters.
  ['us-ascii', 'ASCII, 7 bits', { windows: [20127], ibm: [367, 891, 903], aliases: ['ascii'] }],
  ['iso-8859-1', 'Latin-1, Western European', { windows: [28591], ibm: [819], aliases: ['latin1'] }],
  ['iso-8859-9', 'Latin-5, Turkish', { windows: [28599], ibm: [920] }],
  // glibc's table for hp-thai8 is the same as ISO 8859-11.
  ['iso-8859-11', 'ISO Thai', { windows: [28601], aliases: ['hp-thai8'] }],
  ['tis-620', 'Thai national standard'],
  ['koi8-u', 'KOI8 Ukrainian', { windows: [21866], ibm: [1168] }],
  ['koi8-t', 'KOI8 Tajik'],
  ['kz-1048', 'Kazakh Cyrillic', { id: 'kz1048', aliases: ['rk1048'] }],
  ['ptcp154', 'Asian Cyrillic', { aliases: ['pt154'] }],
  ['hp-roman8', 'HP Roman-8', { ibm: [1051] }],
  ['palmos', 'Palm OS'],
  ['cp437', 'DOS United States', { encodeOnly: LOOK_ALIKES }],
  ['cp720', 'DOS Arabic'],
  ['cp737', 'DOS Greek'],
  ['cp775', 'DOS Baltic'],
  ['cp850', 'DOS Western European'],
  ['cp852', 'DOS Central European'],
  ['cp855', 'DOS Cyrillic'],
  ['cp856', 'DOS Hebrew, IBM'],
  ['cp857', 'DOS Turkish'],
  ['cp858', 'DOS Western European with euro', { aliases: ['ibm00858'] }],
  ['cp860', 'DOS Portuguese'],
  ['cp861', 'DOS Icelandic'],
  ['cp862', 'DOS Hebrew'],
  ['cp863', 'DOS Canadian French'],
  ['cp864', 'DOS Arabic, shaped', { encodeOnly: [[0x25, 0x25]] }],
  ['cp865', 'DOS Nordic'],
  ['cp869', 'DOS Modern Greek'],
  ['cp1006', 'IBM Urdu', { lowestByteReason: 'The final form of the letter alef encodes to byte B1, as in the table from IBM.' }],
  ['cp1125', 'DOS Ukrainian'],
  ['mac-arabic', 'Mac Arabic', { windows: [10004], aliases: ['x-mac-arabic'], lowestByteReason: LEFT_TO_RIGHT }],
  ['mac-centeuro', 'Mac Central European', { id: 'mac-latin2', windows: [10029], ibm: [1282], aliases: ['mac-latin2', 'mac-centraleurope', 'x-mac-ce'] }],
  ['mac-croatian', 'Mac Croatian', { windows: [10082], ibm: [1284], aliases: ['x-mac-croatian'] }],
  ['mac-farsi', 'Mac Farsi', { lowestByteReason: LEFT_TO_RIGHT }],
  ['mac-greek', 'Mac Greek', { windows: [10006], ibm: [1280], aliases: ['x-mac-greek'] }],
  ['mac-iceland', 'Mac Icelandic', { windows: [10079], ibm: [1286], aliases: ['mac-is', 'x-mac-icelandic'] }],
  ['mac-romanian', 'Mac Romanian', { windows: [10010], ibm: [1285], aliases: ['mac-romania', 'x-mac-romanian'] }],
  ['mac-turkish', 'Mac Turkish', { windows: [10081], ibm: [1281], aliases: ['x-mac-turkish'] }],
]);

const EBCDIC = pagesFrom('icu', [
  ['cp037', 'EBCDIC United States, Canada', { ibm: [37] }],
  ['cp273', 'EBCDIC Germany, Austria', { windows: [20273] }],
  ['cp277', 'EBCDIC Denmark, Norway', { windows: [20277] }],
  ['cp278', 'EBCDIC Finland, Sweden', { windows: [20278] }],
  ['cp280', 'EBCDIC Italy', { windows: [20280] }],
  ['cp284', 'EBCDIC Spain, Latin America', { windows: [20284] }],
  ['cp285', 'EBCDIC United Kingdom', { windows: [20285] }],
  ['cp290', 'EBCDIC Katakana', { windows: [20290] }],
  ['cp297', 'EBCDIC France', { windows: [20297] }],
  ['cp420', 'EBCDIC Arabic', { windows: [20420] }],
  ['cp424', 'EBCDIC Hebrew', { windows: [20424] }],
  ['cp500', 'EBCDIC International'],
  ['cp803', 'EBCDIC Hebrew, old'],
  ['cp838', 'EBCDIC Thai', { windows: [20838], ibm: [9030], aliases: ['ibm-thai'] }],
  ['cp870', 'EBCDIC Central European'],
  ['cp871', 'EBCDIC Iceland', { windows: [20871] }],
  ['cp875', 'EBCDIC Greek'],
  ['cp918', 'EBCDIC Urdu'],
  ['cp1025', 'EBCDIC Cyrillic', { windows: [21025] }],
  ['cp1026', 'EBCDIC Turkish'],
  ['cp1047', 'EBCDIC Open Systems'],
  ['cp1097', 'EBCDIC Farsi'],
  ['cp1112', 'EBCDIC Baltic'],
  ['cp1122', 'EBCDIC Estonia'],
  ['cp1123', 'EBCDIC Ukraine'],
  ['cp1130', 'EBCDIC Vietnamese'],
  ['cp1132', 'EBCDIC Lao'],
  ['cp1137', 'EBCDIC Devanagari'],
  ['cp1140', 'EBCDIC United States, Canada with euro', { aliases: ['ibm01140'] }],
  ['cp1141', 'EBCDIC Germany, Austria with euro', { aliases: ['ibm01141'] }],
  ['cp1142', 'EBCDIC Denmark, Norway with euro', { aliases: ['ibm01142'] }],
  ['cp1143', 'EBCDIC Finland, Sweden with euro', { aliases: ['ibm01143'] }],
  ['cp1144', 'EBCDIC Italy with euro', { aliases: ['ibm01144'] }],
  ['cp1145', 'EBCDIC Spain, Latin America with euro', { aliases: ['ibm01145'] }],
  ['cp1146', 'EBCDIC United Kingdom with euro', { aliases: ['ibm01146'] }],
  ['cp1147', 'EBCDIC France with euro', { aliases: ['ibm01147'] }],
  ['cp1148', 'EBCDIC International with euro', { aliases: ['ibm01148'] }],
  ['cp1149', 'EBCDIC Iceland with euro', { aliases: ['ibm01149'] }],
  ['cp1153', 'EBCDIC Central European with euro'],
  ['cp1154', 'EBCDIC Cyrillic with euro'],
  ['cp1155', 'EBCDIC Turkish with euro'],
  ['cp1156', 'EBCDIC Baltic with euro'],
  ['cp1157', 'EBCDIC Estonia with euro'],
  ['cp1158', 'EBCDIC Ukraine with euro'],
  ['cp1160', 'EBCDIC Thai with euro'],
  ['cp1164', 'EBCDIC Vietnamese with euro'],
  ['cp4517', 'EBCDIC Maghreb, French'],
  ['cp4899', 'EBCDIC Hebrew, old with euro'],
  ['cp4971', 'EBCDIC Greek with euro'],
  ['cp5123', 'EBCDIC Japanese Latin with euro'],
  ['cp8482', 'EBCDIC Katakana with euro'],
  ['cp9067', 'EBCDIC Greek with euro and drachma'],
  ['cp12712', 'EBCDIC Hebrew with euro'],
  ['cp16804', 'EBCDIC Arabic with euro'],
]);

const LINE_FEED_AT_15: TableChange = {
  reason: 'Line feed (LF) is at byte 15 and next line (NEL) is at byte 25, as on z/OS Unix.',
  entries: { 21: 0x0a, 37: 0x85 },
};

/** A variant of each code page in `EBCDIC`, with the bytes for line feed and next line swapped. */
const EBCDIC_LF = EBCDIC.map(
  ({ name, id }): PageSpec => ({
    name: `${name}-lf`,
    description: `${name} with line feed at 15`,
    source: 'page',
    id: name,
    aliases: [`${id}-lf`, `${id}-swaplfnl`],
    change: LINE_FEED_AT_15,
  }),
);

const IBM = pagesFrom('icu', [
  ['ebcdic-xml-us', 'EBCDIC for XML: both 15 and 25 are line feeds'],
  ['cp851', 'DOS Greek, old', { change: ASCII_CONTROLS }],
  ['cp867', 'DOS Hebrew with euro', { change: ASCII_CONTROLS }],
  ['cp868', 'DOS Urdu', { change: ASCII_CONTROLS }],
  ['cp901', 'IBM Baltic with euro'],
  ['cp902', 'IBM Estonian with euro'],
  ['cp922', 'IBM Estonian'],
  ['cp1098', 'DOS Farsi', { change: ASCII_CONTROLS }],
  ['cp1124', 'IBM Ukrainian'],
  ['cp1129', 'IBM Vietnamese'],
  ['cp1131', 'DOS Belarusian', { change: ASCII_CONTROLS }],
  ['cp1133', 'IBM Lao', { change: { reason: 'Byte DF is changed to the kip sign (₭), which cp1132 also has. The source has the letter k.', entries: entriesAt(0xdf, '₭') } }],
  ['cp1276', 'Adobe Standard', { aliases: ['adobe-standard-encoding'] }],
  ['cp4909', 'IBM Greek with euro'],
  ['cp9066', 'IBM Thai', { id: 'ibm-874', aliases: ['ibm-874'], change: ASCII_CONTROLS }],
]);

const GLIBC = pagesFrom('glibc', [
  ['iso646-ca', 'ISO 646 Canada'],
  ['iso646-ca2', 'ISO 646 Canada, second version'],
  ['iso646-cn', 'ISO 646 China'],
  ['iso646-cu', 'ISO 646 Cuba'],
  ['iso646-de', 'ISO 646 Germany', { windows: [20106] }],
  ['iso646-dk', 'ISO 646 Denmark'],
  ['iso646-es', 'ISO 646 Spain'],
  ['iso646-es2', 'ISO 646 Spain, second version'],
  ['iso646-fr', 'ISO 646 France'],
  ['iso646-fr1', 'ISO 646 France, 1973', { aliases: ['nf_z_62-010_1973'] }],
  ['iso646-gb', 'ISO 646 United Kingdom'],
  ['iso646-hu', 'ISO 646 Hungary'],
  ['iso646-it', 'ISO 646 Italy'],
  ['iso646-jp', 'ISO 646 Japan'],
  ['iso646-jp-ocr-b', 'ISO 646 Japan, OCR-B'],
  ['iso646-kr', 'ISO 646 Korea'],
  ['iso646-no', 'ISO 646 Norway'],
  ['iso646-no2', 'ISO 646 Norway, second version', { windows: [20108] }],
  ['iso646-pt', 'ISO 646 Portugal'],
  ['iso646-pt2', 'ISO 646 Portugal, second version'],
  ['iso646-se', 'ISO 646 Sweden, Finland'],
  ['iso646-se2', 'ISO 646 Sweden, for names', { windows: [20107] }],
  ['iso646-yu', 'ISO 646 Yugoslavia'],
  ['nats-dano', 'News agencies, Denmark, Norway'],
  ['nats-sefi', 'News agencies, Finland, Sweden'],
  ['armscii-8', 'Armenian'],
  ['asmo-449', 'Arabic, 7 bits', { id: 'ASMO_449' }],
  ['brf', 'Braille ASCII'],
  ['csn-369103', 'Czechoslovak national standard', { id: 'CSN_369103' }],
  ['cwi', 'DOS Hungarian'],
  ['dec-mcs', 'DEC Multinational'],
  ['ecma-cyrillic', 'KOI8-E, ECMA Cyrillic'],
  ['georgian-academy', 'Georgian, Academy'],
  ['georgian-ps', 'Georgian, Parliament'],
  ['gost-19768-74', 'GOST Cyrillic', { id: 'GOST_19768-74' }],
  ['greek-ccitt', 'Greek, CCITT'],
  ['greek7', 'Greek, 7 bits'],
  ['greek7-old', 'Greek, 7 bits, old'],
  ['hp-greek8', 'HP Greek'],
  ['hp-roman9', 'HP Roman-9', { change: { reason: "Byte BA is changed to the euro sign, as HP's PCL 5 Comparison Guide specifies. The source has U+20A0 (₠).", entries: entriesAt(0xba, '€') } }],
  ['hp-turkish8', 'HP Turkish'],
  ['iec-p27-1', 'Electrotechnical symbols', { id: 'IEC_P27-1' }],
  ['inis', 'Nuclear information, Latin'],
  ['inis-8', 'Nuclear information, symbols'],
  ['inis-cyrillic', 'Nuclear information, Cyrillic'],
  ['isiri-3342', 'Persian national standard'],
  ['iso-2033', 'OCR and MICR', { id: 'ISO_2033', aliases: ['iso_2033-1983'] }],
  ['iso-5427', 'Cyrillic, 7 bits', { id: 'ISO_5427' }],
  ['iso-5427-ext', 'Cyrillic extension, 7 bits', { id: 'ISO_5427-EXT', aliases: ['iso_5427-1981'] }],
  ['iso-5428', 'Greek, bibliographic', { id: 'ISO_5428', aliases: ['iso_5428-1980'] }],
  ['iso-8859-9e', 'Latin-5 for Azerbaijani'],
  ['iso-10367-box', 'Box drawing', { id: 'ISO_10367-BOX' }],
  ['iso-11548-1', 'Braille, 8 dots', { id: 'ISO_11548-1' }],
  ['iso-ir-197', 'Sami'],
  ['iso-ir-209', 'Sami, second version'],
  ['koi8-1974', 'KOI8 letters only', { id: 'KOI-8' }],
  ['koi8-ru', 'KOI8 Belarusian, Ukrainian', { ibm: [1167] }],
  ['latin-greek', 'Latin and Greek, 7 bits'],
  ['latin-greek-1', 'Latin and Greek, 7 bits, second version'],
  ['mac-sami', 'Mac Sami'],
  ['mac-ukraine', 'Mac Ukrainian', { id: 'MAC-UK', windows: [10017], aliases: ['mac-uk'] }],
  ['mik', 'DOS Bulgarian'],
  ['tcvn', 'Vietnamese national standard'],
  ['viscii', 'Vietnamese VISCII'],
  ['win-sami-2', 'Windows Sami', { aliases: ['sami-ws2'] }],
  ['cp770', 'DOS Baltic, old'],
  ['cp771', 'DOS Lithuanian KBL'],
  ['cp772', 'DOS Lithuanian and Russian'],
  ['cp773', 'DOS Baltic KBL'],
  ['cp774', 'DOS Lithuanian'],
  ['cp866nav', 'DOS Russian, Ukrainian, Belarusian'],
  ['cp904', 'IBM Taiwan, single bytes'],
  ['cp1004', 'OS/2 desktop publishing', { change: matchIbm('AF=203E') }],
  ['cp1008', 'IBM Arabic, AIX'],
  ['cp1046', 'IBM Arabic, extended'],
  ['cp1161', 'IBM Thai with euro', { change: ASCII_CONTROLS }],
  ['cp1163', 'IBM Vietnamese with euro'],
  ['cp038', 'EBCDIC International, old', { ibm: [38] }],
  ['cp256', 'EBCDIC Netherlands', { id: 'IBM256', change: matchIbm('DA=0131 E1=2007') }],
  ['cp281', 'EBCDIC Japanese Latin'],
  ['cp423', 'EBCDIC Greek, old', { windows: [20423], change: matchIbm('6A=007C 74=00A0 AF=03C3 BA=03C2 CA=00AD CC=00E2') }],
  ['cp880', 'EBCDIC Cyrillic, old', { windows: [20880], change: matchIbm('41=00A0 45=0454 55=045E 64=0404 6A=007C 73=00AD 74=040E 79=0060 A1=007E C0=007B D0=007D') }],
  ['cp905', 'EBCDIC Turkish, Latin-3', { windows: [20905], change: matchIbm('41=00A0 9D=00B8 B0=02D9 B7=00B7') }],
  ['cp1166', 'EBCDIC Kazakh with euro'],
  ['ebcdic-at-de', 'EBCDIC 3270 Germany, Austria'],
  ['ebcdic-at-de-a', 'EBCDIC 3270 Germany, Austria, alternate'],
  ['ebcdic-ca-fr', 'EBCDIC 3270 Canadian French'],
  ['ebcdic-dk-no', 'EBCDIC 3270 Denmark, Norway'],
  ['ebcdic-dk-no-a', 'EBCDIC 3270 Denmark, Norway, alternate'],
  ['ebcdic-es', 'EBCDIC 3270 Spain'],
  ['ebcdic-es-a', 'EBCDIC 3270 Spain, alternate'],
  ['ebcdic-es-s', 'EBCDIC 3270 Latin America'],
  ['ebcdic-fi-se', 'EBCDIC 3270 Finland, Sweden'],
  ['ebcdic-fi-se-a', 'EBCDIC 3270 Finland, Sweden, alternate'],
  ['ebcdic-fr', 'EBCDIC 3270 France'],
  ['ebcdic-is-friss', 'EBCDIC 3270 Iceland'],
  ['ebcdic-it', 'EBCDIC 3270 Italy'],
  ['ebcdic-pt', 'EBCDIC 3270 Portugal'],
  ['ebcdic-uk', 'EBCDIC 3270 United Kingdom'],
  ['ebcdic-us', 'EBCDIC 3270 United States'],
]);

const HALFWIDTH_KATAKANA: TableChange = {
  reason: "Bytes A1 to DF are changed to halfwidth katakana and punctuation, as in the Unicode Consortium's table.",
  entries: entriesAt(0xa1, String.fromCharCode(...Array.from(Array(63).keys(), (step) => 0xff61 + step))),
};

/** Code pages for which glibc has a character map file, but no iconv converter. */
const CHARMAP_ONLY = pagesFrom('charmap', [
  ['bs-viewdata', 'British Viewdata', { id: 'BS_VIEWDATA' }],
  ['csa-z243.4-1985-gr', 'Canadian supplementary set', { id: 'CSA_Z243.4-1985-GR' }],
  ['invariant', 'ISO 646 invariant set, with controls'],
  ['iso646-basic', 'ISO 646 invariant set', { id: 'ISO_646.BASIC', aliases: ['iso_646.basic-1983'] }],
  ['iso646-irv-1983', 'ISO 646 reference version of 1983', { id: 'ISO_646.IRV', windows: [20105] }],
  ['iso-8859-supp', 'Supplement to Latin-1, -2 and -5', { id: 'ISO_8859-SUPP' }],
  ['jis-x0201', 'Japanese Latin and Katakana', { id: 'JIS_X0201', change: HALFWIDTH_KATAKANA }],
  ['jus-i.b1.003-mac', 'Macedonian, 7 bits', { id: 'JUS_I.B1.003-MAC' }],
  ['jus-i.b1.003-serb', 'Serbian, 7 bits', { id: 'JUS_I.B1.003-SERB' }],
  ['latin-lap', 'Sami supplement', { id: 'SAMI', aliases: ['sami'] }],
  ['nextstep', 'NeXTSTEP'],
]);

const SHEETJS = pagesFrom('codepage', [
  ['cp620', 'DOS Polish, Mazovia', { aliases: ['mazovia'] }],
  ['cp708', 'DOS Arabic, ASMO 708'],
  ['cp808', 'DOS Russian with euro'],
  ['cp833', 'EBCDIC Korean', { id: '20833', windows: [20833], change: FIRST_CONTROLS }],
  ['cp872', 'DOS Cyrillic with euro'],
  ['cp895', 'DOS Czech and Slovak, Kamenický', { aliases: ['kamenicky', 'kamenický', 'keybcs2'], change: { reason: 'Byte 8D is changed to the Slovak letter ĺ, whose capital Ĺ is at 8A. The source has U+01EA (Ǫ).', entries: entriesAt(0x8d, 'ĺ') } }],
  ['cp924', 'EBCDIC Open Systems, Latin-9', { id: '20924', aliases: ['ibm00924'], change: { reason: "Bytes 00, 01 and B9 are wrong or missing in the source, and are corrected. Line feed is moved to byte 25, as in IBM's tables.", entries: { ...FIRST_CONTROLS.entries, ...entriesAt(0xb9, 'Ÿ'), 21: 0x85, 37: 0x0a } } }],
  ['atari-st', 'Atari ST and TT', { id: '47451', aliases: ['atari'] }],
  ['mac-thai', 'Mac Thai', { id: '10021', windows: [10021], aliases: ['x-mac-thai'], change: { reason: 'Bytes 00, 01 and 7F are the ASCII control characters. The source omits these bytes.', entries: { ...FIRST_CONTROLS.entries, 127: 0x7f } } }],
]);

const DERIVED = pagesFrom('page', [
  ['cp924-lf', 'cp924 with line feed at 15', { id: 'cp924', windows: [20924], change: LINE_FEED_AT_15 }],
  ['cp437-glyphs', 'cp437 with pictures for controls', { id: 'cp437', encodeOnly: LOOK_ALIKES, change: { reason: "Bytes 01 to 1F and 7F are the pictures that the IBM PC's screen shows, such as ☺ and ♥.", entries: PC_PICTURES } }],
  ['cp437-art', 'cp437 for NFO and ANSI art', { id: 'cp437-glyphs', encodeOnly: LOOK_ALIKES, change: { reason: 'Bytes 09, 0A, 0D, 1A and 1B are control characters, not pictures.', entries: { ...entriesAt(0x09, '\t\n'), ...entriesAt(0x0d, '\r'), ...entriesAt(0x1a, '\x1a\x1b') } } }],
]);

/**
 * The uncorrected tables of GNU iconv. Version 0.1.0 shipped these tables under the names without
 * `-glibc`. They remain available so that users can still read data written with that version.
 */
const SUPERSEDED = pagesFrom('glibc', [
  ['cp256-glibc', 'cp256 as GNU iconv has it', { id: 'IBM256' }],
  ['cp423-glibc', 'cp423 as GNU iconv has it', { id: 'CP423' }],
  ['cp880-glibc', 'cp880 as GNU iconv has it', { id: 'CP880' }],
  ['cp905-glibc', 'cp905 as GNU iconv has it', { id: 'CP905' }],
  ['cp1004-glibc', 'cp1004 as GNU iconv has it', { id: 'CP1004' }],
  ['hp-roman9-glibc', 'hp-roman9 as GNU iconv has it', { id: 'HP-ROMAN9' }],
]);

const NATIONAL_EBCDIC = pagesFrom('page', [
  ['cp274', 'EBCDIC Belgium', { id: 'cp297', change: matchIbm('4A=005B 5A=005D 79=0060 7B=0023 90=00B0 A0=00B5 B1=00A3 B5=00A7') }],
  ['cp275', 'EBCDIC Brazil', { id: 'cp500', change: matchIbm('46=0060 48=00A6 4A=00C9 51=007D 5A=0024 5B=00C7 66=0040 68=005D 6A=00E7 71=005B 79=00E3 7B=00D5 7C=00C3 C0=00F5 CF=007B D0=00E9 EF=0023') }],
]);

const PERL = pagesFrom('perl', [
  ['symbol', 'Adobe Symbol font', { id: 'AdobeSymbol', aliases: ['adobe-symbol-encoding', 'mac-symbol'], encodeOnly: [[0xa0, 0x20], [0x3bc, 0x6d], [0x2126, 0x57], [0x2206, 0x44], [0x2215, 0xa4]] }],
  ['zapf-dingbats', 'Zapf Dingbats font', { id: 'AdobeZdingbat', aliases: ['dingbats', 'mac-dingbat', 'mac-dingbats'], encodeOnly: [[0xa0, 0x20]] }],
  ['mac-hebrew', 'Mac Hebrew', { id: 'MacHebrew', windows: [10005], aliases: ['x-mac-hebrew'], lowestByteReason: LEFT_TO_RIGHT, change: { reason: 'Bytes 00 to 7F are all ASCII. Byte 81 is U+FB1F and byte DE is U+05B8, although Apple maps each of these two bytes to a sequence of characters.', entries: { ...entriesAt(0, String.fromCharCode(...Array(128).keys())), ...parseEntries('81=FB1F DE=05B8') } } }],
  ['posix-bc', 'EBCDIC BS2000 POSIX'],
]);

const DERIVED_FROM_OWNERS_FILES = pagesFrom('page', [
  ['cp848', 'DOS Ukrainian with euro', { id: 'cp1125', change: matchIbm('FA=00F7 FB=00B1 FD=20AC') }],
  ['cp849', 'DOS Belarusian with euro', { id: 'cp1131', change: matchIbm('FB=20AC') }],
  ['cp859', 'DOS Latin-9', { id: 'cp858', change: matchIbm('AB=0153 AC=0152 DD=0160 EF=017D F2=- F3=0178 F7=017E F9=0161') }],
  ['cp1165', 'EBCDIC Central European Open Systems with euro', { id: 'cp1153', change: matchIbm('4A=00DD 4F=007C 5A=0021 6A=00A8 AD=005B BD=005D') }],
  ['osd-ebcdic-df04-1', 'EBCDIC BS2000 Latin-1', { id: 'posix-bc', change: matchOwner('Fujitsu', '04=0085 08=0087 14=008F 17=0097 1A=009C 1B=009D 25=0092') }],
  ['osd-ebcdic-df04-15', 'EBCDIC BS2000 Latin-9', { id: 'osd-ebcdic-df04-1', change: matchOwner('Fujitsu', '79=0161 9D=017E 9F=20AC B7=0152 B8=0153 B9=0178 BE=017D D0=0160') }],
  ['osd-ebcdic-df03-irv', 'EBCDIC BS2000 reference version', { id: 'osd-ebcdic-df04-15', change: matchOwner('Fujitsu', '04=- 06=- 08-0A=- 14=- 17=- 1A-1B=- CC-D0=- DA-E1=- EA-EF=- FA=- FC=- FE=-') }],
]);

const PRINTERS = pagesFrom('printers', [
  ['cp853', 'DOS Latin-3, Turkish and Maltese'],
  ['cp3001', "Printers' Estonian, after cp850", { ibm: false }],
  ['cp3011', "Printers' Latvian, after cp437", { ibm: false }],
  ['cp3012', "Printers' Latvian and Russian", { ibm: false }],
  ['cp3041', "Printers' Maltese, 7 bits", { ibm: false }],
  ['cp3840', "Printers' Russian, after cp866", { ibm: false }],
  ['cp3845', "Printers' Hungarian", { ibm: false }],
  ['cp3846', "Printers' Turkish", { ibm: false }],
  ['cp3847', "Printers' Brazilian, ABNT", { ibm: false }],
  ['cp3848', "Printers' Brazilian, ABICOMP", { ibm: false, aliases: ['abicomp'], change: { reason: 'Bytes AE, B5 and D5 are changed to Ï, Œ and œ. The source has a duplicate Í at AE, Æ at B5 and æ at D5.', entries: parseEntries('AE=00CF B5=0152 D5=0153') } }],
  ['tcvn3', 'Vietnamese TCVN 3', { aliases: ['vscii-3'], change: { reason: 'Bytes A1 to A7 are the capital letters Ă, Â, Ê, Ô, Ơ, Ư and Đ, as in tcvn. The source keeps these letters in a separate table.', entries: entriesAt(0xa1, 'ĂÂÊÔƠƯĐ') } }],
]);

const OTHERS = [
  pagesFrom('pdfjs', [['pdfdoc', 'PDF titles and forms', { id: 'PDFStringTranslateTable', aliases: ['pdfdocencoding'], change: { reason: 'Bytes 7F, 9F and AD are unassigned, as the PDF Reference specifies.', entries: parseEntries('7F=- 9F=- AD=-') } }]]),
  pagesFrom('x11', [['dec-special', 'VT100 line drawing', { aliases: ['dec-special-graphics'] }]]),
].flat();

const LOWER_COPY = 'A character that has two bytes encodes to the lower one.';

/** The code pages that only one maker's receipt printers have. */
const PRINTER_MAKERS = pagesFrom('printers', [
  ['cp3841', "Printers' Cyrillic, after KOI8", { ibm: false, lowestByteReason: LOWER_COPY }],
  ['tcvn3-capitals', 'Vietnamese TCVN 3 capitals', { id: 'tcvn3capitals', change: { reason: 'Byte A7 is changed to the Vietnamese letter Đ. The source has the Icelandic Ð.', entries: entriesAt(0xa7, 'Đ') } }],
  ['epson-katakana', 'Epson printers, katakana', { id: 'epson/katakana', lowestByteReason: LOWER_COPY }],
  ['epson-iso8859-2', 'Epson printers, Latin-2', { id: 'epson/iso8859-2' }],
  ['star-standard', 'Star printers, standard', { id: 'star/standard' }],
  ['star-katakana', 'Star printers, katakana', { id: 'star/katakana', lowestByteReason: LOWER_COPY }],
  ['star-cp874', 'Star printers, Thai', { id: 'star/cp874', decodeOnly: 'DB-DE' }],
  ['star-cp928', 'Star printers, Greek', { id: 'star/cp928', lowestByteReason: LOWER_COPY }],
  ['bixolon-hebrew', 'Bixolon printers, Hebrew', { id: 'bixolon/hebrew', lowestByteReason: LOWER_COPY }],
  ['xprinter-hebrew', 'Xprinter printers, Hebrew', { id: 'xprinter/hebrew' }],
  ['pos8360-hebrew', 'POS-8360 printers, Hebrew', { id: 'pos8360/hebrew', lowestByteReason: LOWER_COPY }],
]);

const PDF_FONTS = pagesFrom('pdfjs', [
  ['pdf-standard', 'PDF fonts, standard', { id: 'StandardEncoding', aliases: ['standardencoding'] }],
  ['pdf-win-ansi', 'PDF fonts, Windows', { id: 'WinAnsiEncoding', aliases: ['winansiencoding'], decodeOnly: '7F 81 8D 8F-90 9D', change: { reason: 'Bytes A0 and AD are the no-break space and the soft hyphen, as the PDF standard says. The source has their glyphs. The unused bytes from 7F on decode as a bullet, as the standard says too.', entries: parseEntries('A0=00A0 AD=00AD') } }],
  ['pdf-mac-roman', 'PDF fonts, Mac', { id: 'MacRomanEncoding', aliases: ['macromanencoding'], change: { reason: 'Byte CA is the no-break space. Fifteen symbols of `macintosh`, such as ≠ and π, are unassigned, because the PDF standard leaves them out.', entries: parseEntries('CA=00A0 AD=- B0=- B2-B3=- B6-BA=- BD=- C3=- C5-C6=- D7=- F0=-') } }],
]);

const SYMBOL_FONTS = pagesFrom('dingbats', [
  ['wingdings', 'Wingdings font'],
  ['webdings', 'Webdings font'],
]);

/** All built-in code pages. A derived code page must be listed after its base code page. */
export const MANIFEST: readonly PageSpec[] = [
  WEB, CPYTHON, SHEETJS, DERIVED, IBM, EBCDIC, EBCDIC_LF, GLIBC, NATIONAL_EBCDIC, CHARMAP_ONLY, SUPERSEDED, PERL, DERIVED_FROM_OWNERS_FILES, PRINTERS, OTHERS, PRINTER_MAKERS, PDF_FONTS, SYMBOL_FONTS,
].flat();

/**
 * Resolves conflicts over labels. For example, `latin1` means iso-8859-1 in most libraries, but
 * windows-1252 in browsers. Each entry says which code page its labels select in bytepage.
 * `npm run tables` fails if it finds a conflict that is not listed here.
 */
export const SETTLED: readonly { page: string; labels: readonly string[]; reason: string }[] = [
  { page: 'us-ascii', labels: ['us-ascii', 'ascii', 'ansi_x3.4-1968'], reason: 'Browsers use these labels for windows-1252. Call `resolveWebLabel` to get the code page that a browser would use.' },
  { page: 'iso-8859-1', labels: ['iso-8859-1', 'iso_8859-1-1987', 'iso-ir-100', 'latin1', 'l1', 'csisolatin1', 'cp819', 'ibm-819'], reason: 'Browsers use these labels for windows-1252.' },
  { page: 'iso-8859-9', labels: ['iso-8859-9', 'iso_8859-9-1989', 'iso-ir-148', 'latin5', 'l5', 'csisolatin5'], reason: 'Browsers use these labels for windows-1254.' },
  { page: 'iso-8859-11', labels: ['iso-8859-11'], reason: 'Browsers use this label for windows-874, and IANA uses it for tis-620. bytepage uses the table that ISO defines.' },
  { page: 'tis-620', labels: ['tis-620'], reason: 'Browsers use this label for windows-874.' },
  { page: 'koi8-ru', labels: ['koi8-ru'], reason: 'Browsers use this label for their version of KOI8-U, which is `koi8-u-web` in bytepage.' },
  { page: 'windows-874', labels: ['windows-874', 'cp874', '874'], reason: "IBM has a different code page with the number 874, but nearly all data with this number uses Microsoft's table. Use `ibm-874` for IBM's code page." },
  { page: 'mac-cyrillic', labels: ['mac-cyrillic'], reason: 'glibc uses this label for the older Ukrainian variant, which is `mac-ukraine` in bytepage.' },
  { page: 'cp848', labels: ['ibm-848'], reason: 'glibc uses this label for cp1125, which has no euro sign.' },
  { page: 'iso-8859-9', labels: ['turkish8'], reason: "glibc uses this label for `hp-turkish8`. bytepage follows iconv-lite, so that programs that migrate from iconv-lite keep working." },
];

/**
 * Encoding names (labels) that select a different table in other software, such as MySQL or .NET.
 * `npm run tables` does not detect these conflicts, and they do not affect which code page a label
 * selects. They are only printed in docs/catalogue.md, as warnings for users.
 */
export const MISLEADING: typeof SETTLED = [
  { page: 'iso-8859-1', labels: ['latin1'], reason: 'MySQL uses this label for windows-1252.' },
  { page: 'tis-620', labels: ['tis-620'], reason: '.NET uses this label for windows-874.' },
  { page: 'iso-8859-11', labels: ['iso-8859-11'], reason: '.NET uses this label for windows-874.' },
  { page: 'koi8-u', labels: ['koi8-u'], reason: '.NET and browsers use this label for `koi8-u-web`.' },
  { page: 'iso-8859-6', labels: ['asmo-708'], reason: '.NET uses this label for cp708.' },
  { page: 'tcvn', labels: ['tcvn'], reason: 'PostgreSQL uses this label for windows-1258.' },
  { page: 'us-ascii', labels: ['ibm-891', 'ibm-903'], reason: "IBM uses these labels for the single-byte parts of its Korean and Chinese encodings. bytepage follows glibc, whose tables for these labels contain only ASCII." },
  { page: 'cp895', labels: ['cp895', 'ibm-895'], reason: 'IBM uses these labels for a 7-bit Japanese character set.' },
  { page: 'iso646-se2', labels: ['swe7'], reason: 'MySQL decodes byte 24 as $. bytepage follows the standard, which has ¤.' },
  { page: 'cp1125', labels: ['cp1125', 'ibm-1125'], reason: 'IBM decodes bytes FA and FB as ÷ and ±, like cp848. bytepage decodes them as · and √, like CPython and glibc.' },
  { page: 'cp1006', labels: ['cp1006', 'ibm-1006'], reason: "IBM has different letters or contextual forms at bytes B2, C7, D5, D6, E3 and F9 to FB. bytepage uses the Unicode Consortium's table." },
  { page: 'cp037', labels: ['ibm037'], reason: 'Java encodes a line feed as byte 15, in this and its other EBCDIC code pages. To read text that Java wrote, use the `-lf` variant, such as `cp037-lf`.' },
  { page: 'cp290', labels: ['cp290'], reason: "glibc's table differs in dozens of bytes from IBM's table, which bytepage uses." },
  { page: 'cp868', labels: ['cp868'], reason: "glibc's table differs in dozens of bytes from IBM's table, which bytepage uses." },
  { page: 'cp918', labels: ['cp918'], reason: "glibc's table differs in dozens of bytes from IBM's table, which bytepage uses." },
  { page: 'cp1046', labels: ['cp1046', 'x-ibm1046'], reason: "Java's table differs in dozens of bytes from IBM's table, which bytepage uses." },
  { page: 'cp1047-lf', labels: ['ibm01047'], reason: "This label comes from .NET, whose table has the line feed at byte 15. Use `ibm-1047` for IBM's table, which has the line feed at byte 25." },
  { page: 'iso646-irv-1983', labels: ['iso_646.irv:1983'], reason: 'Java uses this label for us-ascii.' },
  { page: 'jis-x0201', labels: ['iso_ir_13'], reason: 'IANA uses this label for a 7-bit set that contains only katakana. bytepage follows DICOM, the standard for medical images.' },
  { page: 'symbol', labels: ['mac-symbol'], reason: 'Apple and Java map some of the glyphs to different code points than bytepage does.' },
];
