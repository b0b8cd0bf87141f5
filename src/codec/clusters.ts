// Finds the boundaries of characters and clusters in a string.

import { FIRST_COMBINING_MARK } from '../page/entries';
import { Memo } from '../page/memo';

/** U+0085 NEXT LINE, the line ending of EBCDIC text. */
const NEXT_LINE = 0x85;

// This is not a regex literal, so that a JavaScript engine without `\p{...}` can load this file.
const COMBINING_MARK_PATTERN = '[\\p{M}\\u1160-\\u11ff]';
const combiningMarks = /* @__PURE__ */ new Memo((codePoint: number) =>
  new RegExp(COMBINING_MARK_PATTERN, 'u').test(String.fromCodePoint(codePoint)),
);

/** Tests for a combining mark. Hangul vowels and final consonants count as combining marks too. */
export function isCombiningMark(codePoint: number): boolean {
  return codePoint >= FIRST_COMBINING_MARK && combiningMarks.get(codePoint);
}

/**
 * Returns `true` for the C0 control characters and for U+0085. No combining mark composes with a
 * control character, so a stream can write a line ending without waiting for the next chunk.
 */
export function isControl(codePoint: number): boolean {
  return codePoint < 0x20 || codePoint === NEXT_LINE;
}

/** Like `codePointAt`, but returns the high surrogate if `end` splits a surrogate pair. */
export function codePointIn(text: string, index: number, end: number): number {
  return index + 1 < end ? (text.codePointAt(index) as number) : text.charCodeAt(index);
}

/** Returns the code point at `index` as a string, or `''` if `index` is not before `end`. */
export function characterAt(text: string, index: number, end: number): string {
  if (index >= end) return '';
  return codePointIn(text, index, end) > 0xffff ? text.slice(index, index + 2) : text[index];
}

/** Returns `index`, or `index + 1` if `index` splits a surrogate pair. The text stops at `end`. */
export function characterBoundary(text: string, index: number, end: number): number {
  return codePointIn(text, index - 1, end) > 0xffff ? index + 1 : index;
}

/** Returns the start of the character that ends at `index`, without reading before `minIndex`. */
export function previousCharacterStart(text: string, index: number, minIndex: number): number {
  const isPair = index - 2 >= minIndex && codePointIn(text, index - 2, index) > 0xffff;
  return isPair ? index - 2 : index - 1;
}

/**
 * Returns the start of the cluster that contains the character at `index`. The result is at least
 * `minIndex`. A control character is never the base of a cluster.
 */
export function clusterStart(text: string, index: number, minIndex: number): number {
  let start = index;
  while (start > minIndex && isCombiningMark(text.codePointAt(start) as number)) {
    if (isControl(text.charCodeAt(start - 1))) break;
    start = previousCharacterStart(text, start, minIndex);
  }
  return start;
}

/** Skips any combining marks at `index`, and returns the index after them, at most `maxIndex`. */
export function clusterEnd(text: string, index: number, maxIndex: number): number {
  let end = index;
  while (end < maxIndex) {
    const codePoint = codePointIn(text, end, maxIndex);
    if (!isCombiningMark(codePoint)) break;
    end += codePoint > 0xffff ? 2 : 1;
  }
  return end;
}
