// Finds literals, which the detector scores apart from the text around them. There are five forms:
// - One character in quotes: 'à'.
// - A range in a regular expression: [à-ÿ].
// - The non-ASCII letters in a character class: [a-zäöü].
// - A part of a character table, in byte order: àáâãä.
// - A list of letters in both cases: æøåÆØÅ.

const APOSTROPHE = 0x27;
const QUOTE = 0x22;
const HYPHEN = 0x2d;
const BACKSLASH = 0x5c;
const CLOSING_BRACKET = 0x5d;
/** The bytes of `[`, `^` and `/`, which can precede a range such as `à-ÿ`. */
const BEFORE_RANGE = [0x5b, 0x5e, 0x2f];
/** Matches what can precede the non-ASCII letters in a character class: `a-z` in `[a-zäöü]+`. */
const CLASS_BEFORE = /a-z|A-Z|0-9|\\[wds]$/;
/** Matches what can follow the non-ASCII letters in a character class: `]+` in `[äöü]+`. */
const CLASS_AFTER = /a-z|A-Z|0-9|^][+*{]/;
/** A sequence in byte order, such as àáâãä, is a literal if it has at least this many bytes. */
const MIN_TABLE_BYTES = 5;
/** In most code pages, a small letter and its capital differ only in this bit. */
const CASE_BIT = 0x20;

/** Returns `true` if `next` is 1 or 2 above `byte`. A list of letters may skip a byte value. */
function isNextInTable(byte: number, next: number): boolean {
  return next === byte + 1 || next === byte + 2;
}

/** Tests `pattern` on the three bytes from `at` on. For speed, `mayMatch` rules out most text. */
function matchesAt(pattern: RegExp, bytes: readonly number[], at: number): boolean {
  if (at < 0 || at + 2 > bytes.length) return false;
  const mayMatch =
    bytes[at + 1] === HYPHEN || bytes[at + 1] === BACKSLASH || bytes[at] === CLOSING_BRACKET;
  return mayMatch && pattern.test(String.fromCharCode(...bytes.slice(at, at + 3)));
}

/**
 * Returns `true` if the range from `start` to `end` is a list of letters in both cases, such as
 * "æøåÆØÅ". A byte is "paired" if the range also has the same letter in the other case. At least
 * four bytes, and at least two thirds of the bytes, must be paired. No byte may occur twice.
 */
function listsBothCases(bytes: readonly number[], start: number, end: number): boolean {
  let withBit = 0;
  for (let at = start; at < end; at++) if (bytes[at] & CASE_BIT) withBit++;
  // A quick test that rules out most words: each case must make up at least a third of the bytes.
  if (3 * Math.min(withBit, end - start - withBit) < end - start) return false;
  let paired = 0;
  let unpaired = 0;
  for (let at = start; at < end && 3 * unpaired <= end - start; at++) {
    let other = start;
    while (other < end && bytes[other] !== (bytes[at] ^ CASE_BIT)) other++;
    if (other < end) paired++;
    else unpaired++;
  }
  return (
    paired >= Math.max(4, 2 * unpaired) && new Set(bytes.slice(start, end)).size === end - start
  );
}

/** Returns the length of the literal that starts with the non-ASCII byte at `at`, or 0. */
export function literalLength(bytes: readonly number[], at: number): number {
  const previous = at > 0 ? bytes[at - 1] : 0;
  let end = at + 1;
  if ((previous === APOSTROPHE || previous === QUOTE) && bytes[end] === previous) return 1;
  const isRange = end + 1 < bytes.length && bytes[end] === HYPHEN && bytes[end + 1] >= 0x80;
  if (isRange && (BEFORE_RANGE.includes(previous) || bytes[at - 2] === HYPHEN)) return 3;
  while (end < bytes.length && isNextInTable(bytes[end - 1], bytes[end])) end++;
  const tableLength = end - at >= MIN_TABLE_BYTES ? end - at : 0;
  if (previous >= 0x80) return tableLength;
  while (end < bytes.length && bytes[end] >= 0x80) end++;
  const isInClass = matchesAt(CLASS_BEFORE, bytes, at - 3) || matchesAt(CLASS_AFTER, bytes, end);
  return isInClass || listsBothCases(bytes, at, end) ? end - at : tableLength;
}
