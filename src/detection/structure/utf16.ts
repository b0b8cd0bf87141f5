// Recognizes UTF-16 that has no byte-order mark. Its units stay within a few Unicode blocks. They
// also include spaces and line ends, or else nearly all belong to alphabets.

import { isSurrogate } from '../../page/page';
import { UTF16BE, UTF16LE, type Utf16Format } from '../../transcoding/formats';
import { sum } from '../model/sum';

/** How many units at the start of the input are examined. */
const MAX_UNITS = 2048;
/** The smallest share of separators that text has, and the largest share of controls. */
const ONE_PERCENT = 0.01;
/** The commonest `MAIN_BLOCKS` blocks must hold this share of the units. */
const MAIN_BLOCKS = 5;
const MIN_SHARE_IN_MAIN_BLOCKS = 0.97;
/** Text with no separators must have this share of its units in the `ALPHABET_BLOCKS`. */
const MIN_SHARE_IN_ALPHABETS = 0.9;
/** Fewer units than this are never enough to be sure. */
const MIN_UNITS_TO_BE_SURE = 4;

/** The high bytes of Latin, Greek, Cyrillic, Armenian, Hebrew, Arabic and Thai. */
const ALPHABET_BLOCKS = [0x00, 0x01, 0x03, 0x04, 0x05, 0x06, 0x0e];
/** Tab, line ends, space, and the commas and the full stop of Chinese and Japanese. */
const SEPARATORS = [0x09, 0x0a, 0x0d, 0x20, 0x3001, 0x3002, 0xff0c];
/** All of CJK counts as one block, and so do all surrogates. */
const CJK_BLOCK = -1;
const SURROGATE_BLOCK = -2;

export interface Utf16Match {
  readonly encoding: 'utf-16le' | 'utf-16be';
  /** It is `false` if the bytes could as well be an array of small 16-bit numbers. */
  readonly isSure: boolean;
  /** The byte order with the higher score is the likelier one. */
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
  // Every language in the Latin script has more ASCII characters than accented ones.
  const isLikeText = (hasSeparators && ascii >= otherLatin) || 2 * ascii > units;
  const isSure = isLikeText && units >= MIN_UNITS_TO_BE_SURE;
  return { encoding: format.name, isSure, score: separators + inAlphabets };
}

/** Returns the likelier byte order, or `undefined` if the bytes are not UTF-16 text in either. */
export function matchUtf16(bytes: Uint8Array): Utf16Match | undefined {
  const matches = [UTF16LE, UTF16BE].flatMap((format) => matchByteOrder(bytes, format) ?? []);
  return matches.sort((a, b) => b.score - a.score)[0];
}

/** A line that ends in a bare line feed must have this many ASCII bytes, two spaces among them. */
const MIN_ASCII_BYTES_BEFORE_LF = 32;
/** Before CR LF, this many ASCII bytes are enough. */
const MIN_ASCII_BYTES_BEFORE_CRLF = 3;

/**
 * In UTF-16, the bytes 0D 0A are adjacent only in the scripts of India. One of these is then among
 * the two bytes before them, as the high byte of a letter, a space, a joiner or the BOM.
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
 * Finds a line of 8-bit text in UTF-16, such as `cmd` appends to a file that PowerShell has written.
 * As UTF-16, it would read as Chinese. Returns the index of its line feed, or else `bytes.length`.
 */
export function findEightBitLine(bytes: Uint8Array, start: number): number {
  for (let at = bytes.indexOf(0x0a, start); at >= 0; at = bytes.indexOf(0x0a, at + 1))
    if (endsEightBitLine(bytes, at)) return at;
  return bytes.length;
}
