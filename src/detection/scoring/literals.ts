// Finds literals: non-ASCII characters that are named rather than used. A literal is in no
// language, so it is scored only by how rare its characters are. These count as literals: 'à',
// [à-ÿ], the letters in [a-zäöü], "àáâãä" and "æøåÆØÅ".

const APOSTROPHE = 0x27;
const QUOTE = 0x22;
const HYPHEN = 0x2d;
const BACKSLASH = 0x5c;
const CLOSING_BRACKET = 0x5d;
/** A range of characters in a pattern follows `[`, `^`, `/` or another range. */
const BEFORE_RANGE = [0x5b, 0x5e, 0x2f];
/** What comes directly before or after the letters in a character class, as in `[a-zäöü]+`. */
const CLASS_BEFORE = /a-z|A-Z|0-9|\\[wds]$/;
const CLASS_AFTER = /a-z|A-Z|0-9|^][+*{]/;
/** This many non-ASCII bytes in the order of their values are a character table, not a word. */
const MIN_TABLE_BYTES = 5;
/** In most code pages, a small letter and its capital differ only in this bit. */
const CASE_BIT = 0x20;

/** An alphabet may skip a byte, as Hebrew skips its final letters. */
function isNextInTable(byte: number, next: number): boolean {
  return next === byte + 1 || next === byte + 2;
}

/** Tests the three bytes from `at` on. The quick first test skips nearly all ordinary text. */
function matchesAt(pattern: RegExp, bytes: readonly number[], at: number): boolean {
  if (at < 0 || at + 2 > bytes.length) return false;
  const mayMatch =
    bytes[at + 1] === HYPHEN || bytes[at + 1] === BACKSLASH || bytes[at] === CLOSING_BRACKET;
  return mayMatch && pattern.test(String.fromCharCode(...bytes.slice(at, at + 3)));
}

/** Returns `true` if two thirds of the bytes, and at least four, occur in both letter cases. */
function listsBothCases(bytes: readonly number[], start: number, end: number): boolean {
  let withBit = 0;
  for (let at = start; at < end; at++) if (bytes[at] & CASE_BIT) withBit++;
  // Most words have too few capitals, which is much faster to see.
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
