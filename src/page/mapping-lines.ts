// Parses one line of a vendor's mapping file, in any of the supported formats.

/**
 * One row of a mapping file. It maps `count` consecutive bytes, starting at `byte`, to consecutive
 * code points, starting at `codePoint`.
 */
export interface MappingRow {
  readonly format: MappingFormat;
  readonly byte: number;
  /** `null` if the row says that the byte is unassigned. */
  readonly codePoint: number | null;
  readonly count: number;
  /** Whether the mapping may be used only for decoding. */
  readonly isDecodeOnly?: boolean;
}

/**
 * The syntax of a row:
 * - `columns`: the Unicode Consortium's files, and Microsoft's best-fit files.
 * - `charmap`: POSIX charmaps, and ICU's .ucm files.
 * - `adobe`: Adobe's files.
 * - `whatwg`: the indexes of the WHATWG Encoding Standard.
 */
export type MappingFormat = 'columns' | 'charmap' | 'adobe' | 'whatwg';

/**
 * The result of parsing a line. A string is the reason why the line is invalid. `undefined` means
 * that the line has no row to add, as with a comment or a header.
 */
type ParsedLine = MappingRow | string | undefined;

/** What the earlier lines of a mapping file have declared. */
export interface MappingParserState {
  /**
   * The character that starts a comment line. A line that starts with `#`, `%` or `;` is always a
   * comment too.
   */
  commentChar: string;
  /**
   * The character that introduces a byte value in a POSIX charmap, such as `/` in `/x80`. A slash
   * or a backslash is always accepted too.
   */
  escapeChar: string;
  /** Whether the table has ended. All later lines are then ignored. */
  hasTableEnded: boolean;
  /**
   * Whether a comment in the mapping file has mentioned encoding.spec.whatwg.org, which identifies
   * the file as an index of the WHATWG Encoding Standard.
   */
  isWhatwg?: boolean;
  /**
   * The number of rows that the `MBTABLE` line of a Microsoft best-fit mapping file has declared.
   */
  declaredRowCount?: number;
}

// Reasons why a line is invalid. They become part of the error message.
export const MULTI_BYTE = 'this is a multi-byte table';
export const MALFORMED = 'not a mapping';
const SEVERAL_CHARACTERS = 'a byte stands for several characters';

/** Longer lines are rejected, so that no regular expression can spend much time on one line. */
const MAX_LINE_LENGTH = 1000;

/**
 * Matches `0x80 0x20AC # EURO SIGN`. The groups are the byte, the code point, any further code
 * points after a `+`, and the comment. Apple's files may put a text direction, such as `<LR>+`,
 * before the code point.
 */
const COLUMNS_ROW =
  /^0x([\da-f]+)(?:\s+(?:<[lr]{2}>\+)?(?:0x|u\+)([\da-f]+)(\+\S+)?)?\s*([#;].*)?$/is;
/** Matches `20AC A0 # EURO SIGN`. The first two groups are the code point and the byte. */
const ADOBE_ROW = /^([\da-f]{4})\s+([\da-f]{2})\s*(#.*)?$/is;
/**
 * Matches `0 0x20AC € (EURO SIGN)`. The groups are the byte minus 128, the code point, and the
 * character with its name.
 */
const WHATWG_ROW = /^(\d+)\s+0x([\da-f]{4,6})(\s.*\(.*\))?$/is;
/**
 * Matches a keyword line of a Microsoft best-fit mapping file, such as `MBTABLE 256`, in lower
 * case.
 */
const BEST_FIT_KEYWORD =
  /^(codepage|cpinfo|mbtable|wctable|glyphtable|dbcsrange|endcodepage)\b\s*(\d*)/;
/**
 * Matches `<U20AC> /x80 EURO SIGN`. The groups are the character (`<U20AC>`), its bytes (`/x80`)
 * and the rest of the line.
 */
const CHARMAP_ROW = /^(<\S+>)\s+(\S+)(.*)$/;
/**
 * Matches a header line of a character map file, such as `<mb_cur_max> 1`. The line must be
 * in lower case. The lookahead keeps a mapping row such as `<u20ac> /x80` from matching
 * too. It requires the name to start with `subchar`, `comment`, `icu:`, or letters and an
 * underscore.
 */
const CHARMAP_HEADER = /^<(?=subchar|comment|icu:|[a-z]+_)([\w:]+)>\s+(\S.*)$/;
/** Matches one character, as in `<U0041>`, or a range, as in `<U0041>..<U0043>`. */
const UNICODE_NAME = /^<u([\da-f]{4,8})>(?:\.{2,3}<u([\da-f]{4,8})>)?$/i;

function parseColumnsRow(line: string): ParsedLine {
  const [, byteHex, codePointHex, moreCodePoints, comment = ''] = COLUMNS_ROW.exec(line) ?? [];
  if (!byteHex) return MALFORMED;
  if (moreCodePoints) return SEVERAL_CHARACTERS;
  if (!codePointHex && /lead byte/i.test(comment)) return MULTI_BYTE;
  const byte = parseInt(byteHex, 16);
  const codePoint = codePointHex ? parseInt(codePointHex, 16) : null;
  // A wide first column and a narrow second one, as in `0x00E9 0x82`, suggest swapped columns.
  if (byteHex.length > 3 && codePointHex?.length < 3 && byte !== codePoint) {
    return 'the columns seem to be swapped, because the byte must come before the code point';
  }
  return { format: 'columns', byte, codePoint, count: 1 };
}

/**
 * Returns `undefined` if the line is not an Adobe row. The code point must have exactly four digits
 * and the byte exactly two, because nothing else shows which column is which.
 */
function parseAdobeRow(line: string): ParsedLine {
  const [, codePoint, byte] = ADOBE_ROW.exec(line) ?? [];
  if (!byte) return undefined;
  return {
    format: 'adobe',
    byte: parseInt(byte, 16),
    codePoint: parseInt(codePoint, 16),
    count: 1,
  };
}

/**
 * Parses a row of a WHATWG index, or returns `undefined` for any other line.
 *
 * In such an index, `0 0x20AC` describes the byte 0x80, because the first column is the byte minus
 * 128. In another file, the same row could describe the byte 0. So the row must end with a
 * character name, or an earlier comment must have identified the file as a WHATWG index.
 */
function parseWhatwgRow(line: string, state: MappingParserState): ParsedLine {
  const [, pointer, codePoint, name] = WHATWG_ROW.exec(line) ?? [];
  if (!pointer || !(name || state.isWhatwg)) return undefined;
  return {
    format: 'whatwg',
    byte: 128 + Number(pointer),
    codePoint: parseInt(codePoint, 16),
    count: 1,
  };
}

/**
 * Parses a keyword line of a Microsoft best-fit file. `CPINFO` gives the most bytes that a
 * character takes, and `MBTABLE` starts the decoding table. The sections after that table, such as
 * `WCTABLE`, are ignored.
 */
function parseBestFitKeyword(
  keyword: string,
  value: number,
  state: MappingParserState,
): ParsedLine {
  if (keyword === 'dbcsrange' || (keyword === 'cpinfo' && value > 1)) return MULTI_BYTE;
  if (keyword === 'mbtable') state.declaredRowCount = value;
  else if (keyword !== 'codepage' && keyword !== 'cpinfo') state.hasTableEnded = true;
  return undefined;
}

/** Parses a row of a POSIX charmap or of an ICU .ucm file. */
function parseCharmapRow(line: string, state: MappingParserState): ParsedLine {
  const [, name, value = '', rest = ''] = CHARMAP_ROW.exec(line) ?? [];
  // An ICU row ends with a precision indicator, with or without a space before it. `|0` means that
  // the row applies in both directions, and `|3` only to decoding. Rows with `|1`, `|2` or `|4`
  // apply only to encoding. They are skipped, because they do not say what a byte decodes to.
  const [escapedBytes, precision = /^\s*\|(\d)/.exec(rest)?.[1] ?? '0'] = value.split('|');
  if (/^[124]$/.test(precision)) return undefined;
  // A byte is an escape character and a number: `/x41` (hex), `/d65` (decimal) or `/101` (octal).
  const [beforeEscape, byte = '', ...moreBytes] = escapedBytes.split(
    /[\\/]/.test(escapedBytes[0]) ? escapedBytes[0] : state.escapeChar,
  );
  if (beforeEscape !== '' || !/^(x[\da-f]{2}|d\d{1,3}|[0-7]{1,3})$/i.test(byte)) return MALFORMED;
  if (!/^[03]$/.test(precision)) return MALFORMED;
  if (moreBytes.length) return MULTI_BYTE;
  if (/>\+?</.test(name)) return SEVERAL_CHARACTERS;

  // Older charmaps have a mnemonic such as `<A>` as the name, and `<U0041>` in the third column.
  const [, first, last = first] =
    UNICODE_NAME.exec(name) ?? UNICODE_NAME.exec(rest.trim().split(/\s/, 1)[0]) ?? [];
  if (!first) return 'the character has no <Uxxxx> name';
  const codePoint = parseInt(first, 16);
  const count = parseInt(last, 16) - codePoint + 1;
  const radix = /^x/i.test(byte) ? 16 : /^d/i.test(byte) ? 10 : 8;
  if (count <= 0) return MALFORMED;
  return {
    format: 'charmap',
    byte: parseInt(byte.slice(radix === 8 ? 0 : 1), radix),
    codePoint,
    count,
    isDecodeOnly: precision === '3',
  };
}

/** Parses a line that starts with `<`, which is a header or a row of a charmap. */
function parseCharmapLine(line: string, state: MappingParserState): ParsedLine {
  const [, key, value] = CHARMAP_HEADER.exec(line.toLowerCase()) ?? [];
  if (!key) return parseCharmapRow(line, state);
  if (key === 'comment_char') state.commentChar = value[0];
  if (key === 'escape_char') state.escapeChar = value[0];
  return key === 'mb_cur_max' && parseInt(value, 10) > 1 ? MULTI_BYTE : undefined;
}

/** Parses a trimmed line, and records in `state` anything that the line declares. */
export function parseMappingLine(line: string, state: MappingParserState): ParsedLine {
  if (/^END\s+CHARMAP/i.test(line)) state.hasTableEnded = true;
  if (state.hasTableEnded || !line || /^CHARMAP$/i.test(line)) return undefined;
  // glibc starts a decode-only row with `%IRREVERSIBLE%`. That prefix looks like a comment, so it
  // must be checked before comments are skipped.
  const [prefix] = /^%IRREVERSIBLE%\s*(?=<)/i.exec(line) ?? [];
  if (prefix) {
    const row = parseMappingLine(line.slice(prefix.length), state);
    return typeof row === 'object' ? { ...row, isDecodeOnly: true } : row;
  }
  if ([state.commentChar, '#', '%', ';'].includes(line[0])) {
    state.isWhatwg ||= /encoding\.spec\.whatwg\.org/i.test(line);
    return undefined;
  }
  if (line.length > MAX_LINE_LENGTH) return MALFORMED;
  if (line[0] === '<') return parseCharmapLine(line, state);
  const [, keyword, value] = BEST_FIT_KEYWORD.exec(line.toLowerCase()) ?? [];
  if (keyword) return parseBestFitKeyword(keyword, Number(value), state);
  return parseAdobeRow(line) ?? parseWhatwgRow(line, state) ?? parseColumnsRow(line);
}
