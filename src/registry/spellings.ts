// Translates other systems' spellings of code page labels, such as Oracle's `WE8MSWIN1252`, to our
// labels. A spelling is tried only if no registered label matches. The lists and patterns below use
// keys, such as `we8mswin1252`.

/** Pairs of another system's label and ours, such as `hp8=hproman8`, separated by spaces. */
const SPELLING_PAIRS =
  // MySQL, PostgreSQL, Firebird and Oracle
  'hp8=hproman8 macce=maccenteuro dec8=decmcs swe7=iso646se2 next=nextstep us7ascii=ascii ' +
  'we8roman8=hproman8 we8dec=decmcs we8macroman8=macintosh th8tisascii=windows874 ' +
  // Labels from the manuals of printers.
  'cp1118=cp774 cp1119=cp772 cp3002=cp922 cp3021=mik cp3843=cp620 cp3844=cp895 ' +
  // EDIFACT, a standard for business messages. Its UNOA and UNOB are subsets of ASCII.
  'unoa=ascii unob=ascii unoc=iso88591 unod=iso88592 unoe=iso88595 unof=iso88597 unog=iso88593 ' +
  'unoh=iso88594 unoi=iso88596 unoj=iso88598 unok=iso88599 unol=iso885915 ' +
  // GEDCOM, the file type for family trees
  'ibmpc=cp437 ' +
  // Java
  'latin0=iso885915 csisolatin0=iso885915 iso885915fdis=iso885915 ascii7=ascii jis0201=jisx0201 ' +
  'tis6202533=tis620 ebcdicsv=cp278 ebcdicgb=cp285 ebcdiccpbh=cp500 cspcp855=cp855 ' +
  'ebcdicus037euro=cp1140 ebcdicfr277euro=cp1147 ebcdics871euro=cp1149 ' +
  // .NET, whose code page 1047 has the line feed at byte 0x15, like our cp1047-lf.
  'ibm01047=cp1047lf windows1047=cp1047lf xia5=iso646irv1983 xia5german=iso646de ' +
  'xia5swedish=iso646se2 xia5norwegian=iso646no2 xebcdickoreanextended=cp833 xansi=cp1252 ' +
  // `isoir13` is from DICOM, the standard for medical images.
  // The label ibm-848 normally selects our cp848. But in glibc's iconv and in bytepage 0.1.0, it
  // means cp1125. So adding `glibc` to the label selects cp1125.
  'isoir13=jisx0201 cp848glibc=cp1125 ibm848glibc=cp1125';

/**
 * Matches the numbers of DOS and Windows code pages. It excludes numbers such as 819 and 912, which
 * IBM uses for ISO 8859, so that `DOS912` is not accepted.
 */
const DOS_OR_WINDOWS_NUMBER =
  '(437|620|7[0-7]\\d|808|8[4-7]\\d|895|1098|111[89]|1125|1131|125\\d|3[08]\\d\\d)';
/** Oracle's names start with a language or region and the number of bits, as in `WE8` or `CL8`. */
const ORACLE_PREFIX = '[a-z]{1,3}8';

/**
 * Rules that rewrite a spelling's key. The first rule whose pattern matches the whole key applies.
 * The result is translated again: `xibm00850` becomes `ibm00850`, and then `ibm850`.
 */
const REWRITE_RULES: readonly (readonly [pattern: string, replacement: string])[] = [
  // Java's `x-` prefix, as in x-IBM1025.
  ['x(ibm\\d+|mac.+|windows\\d+|iso8859\\d+)', '$1'],
  // The prefix `cs` (for "character set") on an EBCDIC label, as in csEBCDICCPUS.
  ['cs(ebcdiccp..)', '$1'],
  // IBM's numbers, as in IBM00850 or CCSID 37. The numbers 891, 895 and 903 are excluded, because
  // IBM uses them for other code pages than we do. For example, IBM's 895 is Japanese, but our
  // cp895 is Czech.
  ['(?:ibm0|ccsid|cpibm)0*(?!891|895|903)(\\d+)', 'ibm$1'],
  // DOS and Windows code pages, as in DOS866, PC437 or WE8MSWIN1252. The numbers 870, 871 and 875
  // are excluded, because they are EBCDIC code pages.
  [
    `(?:dos|oem|w?pc|win|windows|ms|${ORACLE_PREFIX}(?:pc|mswin))(?!87[015])${DOS_OR_WINDOWS_NUMBER}`,
    'cp$1',
  ],
  // Windows code pages, as in ANSI 1252.
  ['ansi(874|125\\d)', 'cp$1'],
  // The parts of ISO 8859, as in 8859/15 or WE8ISO8859P15.
  [`(?:8859|${ORACLE_PREFIX}iso8859p)(\\d\\d?)`, 'iso8859$1'],
  // Oracle's names for EBCDIC and KOI8, as in WE8EBCDIC37 and CL8KOI8R.
  [`${ORACLE_PREFIX}ebcdic(\\d+)`, 'ibm$1'],
  [`${ORACLE_PREFIX}(koi8[ru])`, '$1'],
  // DICOM's names, as in ISO 2022 IR 100.
  ['iso2022(ir(?:6|13|1\\d\\d|203))', 'iso$1'],
];

/**
 * Translates a spelling's key, such as `dos866`, to one of ours, such as `cp866`. Returns
 * `undefined` if no pair or rule matches. It does not check that a code page has the resulting key.
 */
export function toStandardKey(key: string): string | undefined {
  const pair = SPELLING_PAIRS.split(' ').find((candidate) => candidate.startsWith(`${key}=`));
  if (pair) return pair.slice(key.length + 1);
  for (const [source, replacement] of REWRITE_RULES) {
    const pattern = new RegExp(`^${source}$`);
    if (!pattern.test(key)) continue;
    const rewritten = key.replace(pattern, replacement);
    return toStandardKey(rewritten) ?? rewritten;
  }
  return undefined;
}
