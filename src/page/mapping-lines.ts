// Parses one line of a vendor's mapping file, in any of the supported file formats. A "row" is a
// line that maps bytes to characters. A "charmap" is a POSIX charmap or an ICU .ucm file.

import { PLACEHOLDER_UNIT } from './entries';
import { MALFORMED, type MappingFormat, MULTI_BYTE, type ParsedLine } from './mapping-row';
import { isTblLine, parseTblLine } from './tbl-lines';

/** The settings and other facts that the parser has learned from the earlier lines of a file. */
export interface MappingParserState {
  /** The syntax of the first row. All other rows must have the same syntax. */
  format?: MappingFormat;
  /** The comment marker that the file declares. `#`, `%`, `;` and `//` always start comments. */
  commentChar: string;
  /**
   * The escape character that a charmap declares. In the byte `/x41`, it is the slash. A slash or a
   * backslash is always accepted too.
   */
  escapeChar: string;
  /** Whether a line such as `END CHARMAP` has ended the rows. All later lines are then ignored. */
  hasTableEnded: boolean;
  /** Whether a comment has mentioned encoding.spec.whatwg.org, as a WHATWG index does. */
  isWhatwg?: boolean;
  /** The number of rows that the `MBTABLE` line of a Microsoft best-fit file has declared. */
  declaredRowCount?: number;
}

export function createParserState(): MappingParserState {
  return { commentChar: '#', escapeChar: '\\', hasTableEnded: false };
}

/** The most code units in a non-comment line. This limit keeps the regular expressions fast. */
const MAX_LINE_LENGTH = 1000;

/**
 * Matches `0x80 0x20AC # EURO SIGN`. It captures the bytes, a tag, the code points and the comment.
 * A tag is an optional prefix of the code points, such as `<RV>` in `<RV>+0x0041`. One published
 * file writes `<RV>-` instead of `<RV>+`. Either column may join several numbers with `+`.
 */
const COLUMNS_ROW =
  /^(0x[\da-f]+(?:\+0x[\da-f]+)*)(?:\s+(?:<([a-z]+)>[+-])?((?:0x|u\+)[\da-f]+(?:\+(?:0x|u\+)[\da-f]+)*))?\s*([#;].*)?$/is;
/** Matches `20AC A0 # EURO SIGN`. It captures the code point, the byte and the comment. */
const ADOBE_ROW = /^([\da-f]{4})\s+([\da-f]{2})\s*(#.*)?$/is;
/** Matches `0 0x20AC € (EURO SIGN)`. The first column is the byte minus 128, so 0 means 0x80. */
const WHATWG_ROW = /^(\d+)\s+0x([\da-f]{4,6})(\s.*\(.*\))?$/is;
/** Matches a lower-cased keyword line, such as `mbtable 256`, from a Microsoft best-fit file. */
const BEST_FIT_KEYWORD =
  /^(codepage|cpinfo|mbtable|wctable|glyphtable|dbcsrange|endcodepage)\b\s*(\d*)/;
/** Matches `<U20AC> /x80 EURO SIGN`. It captures the character, its bytes and any later text. */
const CHARMAP_ROW = /^(<\S+>)\s+(\S+)(.*)$/;
/**
 * Matches a lower-cased charmap header, such as `<mb_cur_max> 1`, and captures its name and value.
 * The lookahead keeps it from matching a row, which also starts with `<`.
 */
const CHARMAP_HEADER = /^<(?=subchar|comment|icu:|[a-z]+_)([\w:]+)>\s+(\S.*)$/;
/**
 * Matches the first column of a charmap row: one or more characters, as in `<U0041><U0301>`, or a
 * range, as in `<U0041>..<U0043>`. It captures the characters, and the range's last code point.
 */
const UNICODE_NAMES = /^((?:<u[\da-f]{4,8}>\+?)+)(?:\.{2,3}<u([\da-f]{4,8})>)?$/i;

/** Returns a column's code points. A column of only U+FFFD means "unassigned", and gives `[]`. */
function codePointsIn(column: string): number[] {
  const numbers = column.replace(/0x/gi, '').match(/[\da-f]+/gi) ?? [];
  const codePoints = numbers.map((number) => parseInt(number, 16));
  return codePoints.join() === String(PLACEHOLDER_UNIT) ? [] : codePoints;
}

/** Splits a hexadecimal number into bytes, ignoring leading zeros: `008140` gives 0x81 and 0x40. */
function bytesOfNumber(digits: string): number[] {
  const pairs = digits.replace(/^0+(?=.)/, '').match(/..?(?=(..)*$)/g) ?? [];
  return pairs.map((pair) => parseInt(pair, 16));
}

function parseColumnsRow(line: string): ParsedLine {
  const [, left, tag, right = '', comment = ''] = COLUMNS_ROW.exec(line) ?? [];
  if (!left) return MALFORMED;
  if (!right && /lead byte/i.test(comment)) return MULTI_BYTE;
  const numbers = left.split('+').map((number) => number.slice(2));
  const bytes = numbers.flatMap(bytesOfNumber);
  const codePoints = codePointsIn(right);
  // In a row such as `0x00E9 0x82`, the first column has four digits, like a code point. The second
  // has two, like a byte. Unless the two values are equal, the columns are probably swapped.
  if (numbers[0].length > 3 && /^....?$/.test(right) && Number(left) !== codePoints[0]) {
    return 'the columns seem to be swapped, because the byte must come before the code point';
  }
  const isPadded = numbers.some((number) => /^00../.test(number));
  // Apple's tags `<LR>` and `<RL>` only give the text direction, so they are ignored. Any other tag
  // marks a variant of a character, and a row without a tag is preferred for encoding.
  const isTagged = !!tag && !/^[lr]{2}$/i.test(tag);
  return { format: 'columns', bytes, codePoints, count: 1, isPadded, isTagged };
}

function singleByteRow(format: MappingFormat, byte: number, column: string): ParsedLine {
  return { format, bytes: [byte], codePoints: codePointsIn(column), count: 1 };
}

/**
 * Parses a row of an Adobe file, or returns `undefined` for any other line. The code point must
 * have exactly four digits and the byte exactly two, because nothing else tells the columns apart.
 */
function parseAdobeRow(line: string): ParsedLine {
  const [, codePoint, byte] = ADOBE_ROW.exec(line) ?? [];
  return byte ? singleByteRow('adobe', parseInt(byte, 16), codePoint) : undefined;
}

/**
 * Parses a row of a WHATWG index, or returns `undefined` for any other line. In such an index,
 * `0 0x20AC` describes the byte 0x80, but in another file it could describe the byte 0. So the row
 * must end with a character name, or an earlier comment must have identified the file.
 */
function parseWhatwgRow(line: string, state: MappingParserState): ParsedLine {
  const [, pointer, codePoint, name] = WHATWG_ROW.exec(line) ?? [];
  if (!pointer || !(name || state.isWhatwg)) return undefined;
  return singleByteRow('whatwg', 128 + Number(pointer), codePoint);
}

/**
 * Handles a keyword line of a Microsoft best-fit file. `CPINFO` gives the most bytes per character,
 * and `MBTABLE` starts the decoding table. Later sections, such as `WCTABLE`, are ignored.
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

function parseCharmapRow(line: string, state: MappingParserState): ParsedLine {
  const [, name, value = '', rest = ''] = CHARMAP_ROW.exec(line) ?? [];
  // An ICU row ends with a "precision", such as `|0`. A space may come before the `|`.
  // - `|0`: the row applies in both directions.
  // - `|3`: the row applies only to decoding.
  // - `|1`, `|2`, `|4`: the row is skipped, because it applies only to encoding.
  const [escapedBytes, precision = /^\s*\|(\d)/.exec(rest)?.[1] ?? '0'] = value.split('|');
  if (/^[124]$/.test(precision)) return undefined;
  // Each byte follows an escape character: `/x41` (hex), `/d65` (decimal) or `/101` (octal).
  const [beforeEscape, ...numbers] = escapedBytes
    .replaceAll('+', '')
    .split(/[\\/]/.test(escapedBytes[0]) ? escapedBytes[0] : state.escapeChar);
  const isByte = (number: string): boolean => /^(x[\da-f]{2}|d\d{1,3}|[0-7]{1,3})$/i.test(number);
  if (beforeEscape !== '' || !numbers.length || !numbers.every(isByte)) return MALFORMED;
  if (!/^[03]$/.test(precision)) return MALFORMED;

  // Older charmaps have a mnemonic such as `<A>` as the name, and `<U0041>` in the third column.
  const [, names, last] =
    UNICODE_NAMES.exec(name) ?? UNICODE_NAMES.exec(rest.trim().split(/\s/, 1)[0]) ?? [];
  if (!names) return 'the character has no <Uxxxx> name';
  const count = last ? parseInt(last, 16) - parseInt(names.slice(2), 16) + 1 : 1;
  const codePoints = codePointsIn(names);
  if (count <= 0 || (last && codePoints.length > 1)) return MALFORMED;
  return {
    format: 'charmap',
    bytes: numbers.map((number) => {
      const radix = /^x/i.test(number) ? 16 : /^d/i.test(number) ? 10 : 8;
      return parseInt(number.slice(radix === 8 ? 0 : 1), radix);
    }),
    codePoints,
    count,
    isDecodeOnly: precision === '3',
  };
}

/** Parses a line that starts with `<`, which is a header or a row of a charmap. */
function parseCharmapLine(line: string, state: MappingParserState): ParsedLine {
  const [, key, value] = CHARMAP_HEADER.exec(line.toLowerCase()) ?? [];
  // Some of ICU's files have a header without a value.
  if (!key) return /^<icu:\w+>$/i.test(line) ? undefined : parseCharmapRow(line, state);
  if (key === 'comment_char') state.commentChar = value[0];
  if (key === 'escape_char') state.escapeChar = value[0];
  return key === 'mb_cur_max' && parseInt(value, 10) > 1 ? MULTI_BYTE : undefined;
}

/** Parses a line, and records any setting in `state`. The line must not start with white space. */
export function parseMappingLine(untrimmed: string, state: MappingParserState): ParsedLine {
  const line = untrimmed.trimEnd();
  if (/^END\s+CHARMAP/i.test(line)) state.hasTableEnded = true;
  if (state.hasTableEnded || !line || /^CHARMAP$/i.test(line)) return undefined;
  // glibc starts a decode-only row with `%IRREVERSIBLE%`. That prefix looks like a comment, so it
  // must be checked before comments are skipped.
  const [prefix] = /^%IRREVERSIBLE%\s*(?=<)/i.exec(line) ?? [];
  if (prefix) {
    const row = parseMappingLine(line.slice(prefix.length), state);
    return typeof row === 'object' ? { ...row, isDecodeOnly: true } : row;
  }
  if ([state.commentChar, '#', '%', ';'].includes(line[0]) || line.startsWith('//')) {
    state.isWhatwg ||= /encoding\.spec\.whatwg\.org/i.test(line);
    return undefined;
  }
  if (line.length > MAX_LINE_LENGTH) return MALFORMED;
  if (isTblLine(line)) return parseTblLine(untrimmed.slice(0, MAX_LINE_LENGTH));
  if (line[0] === '<') return parseCharmapLine(line, state);
  const [, keyword, value] = BEST_FIT_KEYWORD.exec(line.toLowerCase()) ?? [];
  if (keyword) return parseBestFitKeyword(keyword, Number(value), state);
  return parseAdobeRow(line) ?? parseWhatwgRow(line, state) ?? parseColumnsRow(line);
}
