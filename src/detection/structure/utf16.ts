// Recognizes UTF-16 that has no byte-order mark. A "block" is the set of code units with the same
// high byte. In real UTF-16 text, almost all code units lie in a few blocks, whereas binary data is
// spread over many. Real text also has separators, such as spaces or line ends, or else is almost
// entirely in alphabetic scripts.

import type { UnicodeForm } from '../../kernel/bytes-to-bytes';
import { isSurrogate } from '../../page/page';
import type { Utf16Format } from '../../transcoding/unicode-formats';
import { UTF16BE, UTF16LE } from '../../transcoding/unicode-formats';
import { sum } from '../model/sum';

/** How many 16-bit code units at the start of the input are examined. */
const MAX_UNITS = 2048;
/**
 * The threshold of two tests for UTF-16 text:
 * - At most 1% of the code units may be control characters or private-use characters.
 * - At least 1% must be `SEPARATORS`, unless the text is almost entirely in alphabetic scripts.
 */
const ONE_PERCENT = 0.01;
const MAIN_BLOCKS = 5;
/** The `MAIN_BLOCKS` most used blocks must together have at least this share of the code units. */
const MIN_SHARE_IN_MAIN_BLOCKS = 0.97;
/**
 * If fewer than 1% of the code units are `SEPARATORS`, the input can still be UTF-16 text. At least
 * this share of its code units must then be in `ALPHABET_BLOCKS`.
 */
const MIN_SHARE_IN_ALPHABETS = 0.9;
/** UTF-16 is reported as sure only if the input has at least this many code units. */
const MIN_UNITS_TO_BE_SURE = 4;

/** The blocks of the Latin, Greek, Cyrillic, Armenian, Hebrew, Arabic and Thai alphabets. */
const ALPHABET_BLOCKS = [0x00, 0x01, 0x03, 0x04, 0x05, 0x06, 0x0e];
/** Tab, LF, CR and space, and the Chinese and Japanese punctuation marks `、`, `。` and `，`. */
const SEPARATORS = [0x09, 0x0a, 0x0d, 0x20, 0x3001, 0x3002, 0xff0c];
/** CJK characters have many different high bytes, but all count as one block with this number. */
const CJK_BLOCK = -1;
const SURROGATE_BLOCK = -2;

interface Utf16Match {
  readonly encoding: UnicodeForm;
  readonly isSure: boolean;
  /** How much the input looks like text in this byte order. The higher-scoring order is chosen. */
  readonly score: number;
}

function blockOf(unit: number): number {
  const isCjk =
    (unit >= 0x3000 && unit < 0x3100) ||
    (unit >= 0x4e00 && unit < 0xa000) ||
    (unit >= 0xac00 && unit < 0xd7a4) ||
    (unit > 0xff00 && unit < 0xffa0);
  return isCjk ? CJK_BLOCK : isSurrogate(unit) ? SURROGATE_BLOCK : unit >> 8;
}

function isControlOrPrivate(unit: number): boolean {
  return unit < 0x20 || (unit >= 0x7f && unit < 0xa0) || (unit >= 0xe000 && unit < 0xf900);
}

function matchByteOrder(bytes: Uint8Array, format: Utf16Format): Utf16Match | undefined {
  const units = Math.min(bytes.length >> 1, MAX_UNITS);
  const blocks = new Map<number, number>();
  let [separators, controls, ascii, otherLatin] = [0, 0, 0, 0];
  for (let index = 0; index < units; index++) {
    const unit = format.unitAt(bytes, 2 * index);
    if (SEPARATORS.includes(unit)) separators++;
    else if (isControlOrPrivate(unit) && ++controls > ONE_PERCENT * units) return undefined;
    if (unit < 0x80) ascii++;
    else if (unit < 0x300) otherLatin++;
    const block = blockOf(unit);
    blocks.set(block, (blocks.get(block) ?? 0) + 1);
  }
  const inMainBlocks = sum([...blocks.values()].sort((a, b) => b - a).slice(0, MAIN_BLOCKS));
  const inAlphabets = sum(ALPHABET_BLOCKS.map((block) => blocks.get(block) ?? 0));
  const hasSeparators = separators > 0 && separators >= ONE_PERCENT * units;
  const isAlphabetic = units > 1 && inAlphabets >= MIN_SHARE_IN_ALPHABETS * units;
  if (!(hasSeparators || isAlphabetic) || inMainBlocks < MIN_SHARE_IN_MAIN_BLOCKS * units)
    return undefined;
  // An array of small 16-bit numbers can look like accented Latin letters. Real text in the Latin
  // script has more ASCII characters than accented ones.
  const isLikeText = (hasSeparators && ascii >= otherLatin) || 2 * ascii > units;
  const isSure = isLikeText && units >= MIN_UNITS_TO_BE_SURE;
  return { encoding: format.unicodeForm, isSure, score: separators + inAlphabets };
}

/** Returns the likelier byte order, or `undefined` if the bytes are not UTF-16 text in either. */
export function matchUtf16(bytes: Uint8Array): Utf16Match | undefined {
  const matches = [UTF16LE, UTF16BE].flatMap((format) => matchByteOrder(bytes, format) ?? []);
  return matches.sort((a, b) => b.score - a.score)[0];
}

/**
 * A line that ends in LF without CR is 8-bit text if at least this many printable ASCII bytes come
 * directly before the LF, and at least two of those bytes are spaces.
 */
const MIN_ASCII_BYTES_BEFORE_LF = 32;
/** This many printable ASCII bytes directly before CR LF show that a line is 8-bit text. */
const MIN_ASCII_BYTES_BEFORE_CRLF = 3;

/**
 * The bytes 0D 0A are usually the CR LF of 8-bit text. But UTF-16 text in Indian scripts has them
 * too, for example as the Malayalam letter U+0D0A.
 *
 * In that UTF-16 text, one of the two bytes before 0D 0A is the previous character's high byte.
 * This list has the likely high bytes: 00 for a space, 0A or 0D for a letter, 20 for a zero-width
 * joiner, and FE for a BOM.
 */
const BYTES_BEFORE_INDIC_CRLF = [0x00, 0x0a, 0x0d, 0x20, 0xfe];

function endsEightBitLine(bytes: Uint8Array, lineFeed: number): boolean {
  const hasReturn = bytes[lineFeed - 1] === 0x0d;
  const mayBeIndic = (at: number): boolean => BYTES_BEFORE_INDIC_CRLF.includes(bytes[at] ?? 0);
  if (hasReturn && !mayBeIndic(lineFeed - 2) && !mayBeIndic(lineFeed - 3)) return true;
  const end = hasReturn ? lineFeed - 1 : lineFeed;
  const start = end - (hasReturn ? MIN_ASCII_BYTES_BEFORE_CRLF : MIN_ASCII_BYTES_BEFORE_LF);
  let spaces = 0;
  for (let at = end - 1; at >= start; at--) {
    if (!(bytes[at] >= 0x20 && bytes[at] < 0x7f)) return false;
    if (bytes[at] === 0x20) spaces++;
  }
  return hasReturn || spaces >= 2;
}

/**
 * Searches UTF-16 input for a line of 8-bit text, starting at the index `start`. Returns the index
 * of the line feed that ends the first such line, or `bytes.length` if there is none.
 *
 * A UTF-16 file gets such a line when PowerShell writes the file and Windows' `cmd` appends to it.
 * Decoding the line as UTF-16 would give Chinese characters.
 */
export function findEightBitLine(bytes: Uint8Array, start: number): number {
  for (let at = bytes.indexOf(0x0a, start); at >= 0; at = bytes.indexOf(0x0a, at + 1))
    if (endsEightBitLine(bytes, at)) return at;
  return bytes.length;
}
