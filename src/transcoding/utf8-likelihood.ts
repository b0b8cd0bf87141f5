// Distinguishes real UTF-8 from code page text whose bytes are well-formed UTF-8 by chance. For
// example, "так" in cp866 is E2 A0 AA, which is also one UTF-8 character. A "run" is a series of
// well-formed multi-byte sequences with no other byte between them.
import { measureUtf8 } from '../kernel/utf8';
import type { Page } from '../page/page';
import { UTF8 } from './unicode-formats';

/**
 * How likely it is that some well-formed non-ASCII UTF-8 bytes were really written as UTF-8. The
 * alternative is that they are text in a given code page, and are well-formed UTF-8 by chance.
 */
export type Utf8Likelihood = 'certain' | 'likely' | 'unlikely';

/** `utf8Likelihood` examines only about this many bytes at the start of the bytes it is given. */
export const MAX_EXAMINED_BYTES = 48;
/**
 * Text in a code page hardly ever forms this many consecutive well-formed multi-byte UTF-8
 * sequences by chance.
 */
const LONG_RUN_CHARACTERS = 3;

/**
 * Returns a function that tests whether a text matches any of the regular expressions in
 * `alternatives`. They are compiled on first use, so that engines without Unicode property escapes
 * can still load the library.
 */
function matcher(...alternatives: string[]): (text: string) => boolean {
  let pattern: RegExp | undefined;
  return (text) => {
    pattern ??= new RegExp(alternatives.join('|'), 'u');
    return pattern.test(text);
  };
}

const BOX = '[\\u2500-\\u259f]';
const SYMBOL = `(?!${BOX})[\\p{S}\\p{No}§¶†‡•‰]`;

/**
 * Returns `true` if a text has a character pattern that is typical of UTF-8 that was wrongly
 * decoded with a code page, such as `Ã©` for `é`. Correctly decoded text should not have these
 * patterns.
 */
const isMojibake = /* @__PURE__ */ matcher(
  // A capital letter inside a word.
  '[a-z](?=\\p{sc=Latin})\\p{Lu}|(?![a-z])\\p{Ll}(?![A-Z])\\p{Lu}|[A-ZÀ-ž](?<!\\p{Ll})\\p{Lu}\\p{Ll}|\\p{Lu}\\xad',
  // Any of these:
  // - A symbol next to a letter or to another symbol, as in `Ã©`.
  // - Punctuation such as `«` between two letters.
  // - Opening punctuation such as `¿` directly after a letter.
  // - A no-break space followed by a space.
  `\\p{L}${SYMBOL}|${SYMBOL}(\\p{L}|${SYMBOL})|\\p{L}[«»‹›“”…‚„¡¿]\\p{L}|\\p{L}[‚„¡¿]|\\xa0 `,
  // A box-drawing character inside a word.
  `${BOX}\\p{L}|(?![a-zA-Z])\\p{L}${BOX}|\\p{L}├|├(?!${BOX})`,
  // The most common first bytes of UTF-8 sequences, as they look when they are decoded with a
  // code page. In windows-1252, the byte C3 gives `Ã` and C2 gives `Â`. In Mac Roman, the
  // bytes E2 80 give `‚Ä`.
  'Ã[^\\xa0]?\\p{L}|(?<![A-Z])Â\\xa0|Â(?!\\xa0)[\\P{L}µºª]|‚Ä',
);
const isWordOfThreeLetters = /* @__PURE__ */ matcher('^\\p{L}{3}$');
/** Matches letters with any closing punctuation, such as the French `é\xa0»`. */
const isEndOfWord = /* @__PURE__ */ matcher('^[\\p{Lu}\\p{Ll}\\p{Lo}\\p{M}]+[\xa0…’”»“‘«–—]*$');
const hasControl = /* @__PURE__ */ matcher('\\p{Cc}');
const hasLetter = /* @__PURE__ */ matcher('\\p{L}');

/**
 * Matches a word in a single non-Latin script. Code page text that is well-formed UTF-8 only by
 * chance tends to decode to a mixture of scripts instead.
 */
const NON_LATIN_WORD = /^([Ѐ-џ]+|[Ά-ώ]+|[א-ת]+|[ء-ي]+|[ก-๛]+|[ぁ-ヿ一-鿿]+)$/;
const LATIN_WORD = /^(?=.*[a-z]) ?[a-zà-öø-ž]+ ?$/i;
/**
 * Matches an ASCII letter next to a letter of a non-Latin script. This happens when an accented
 * Latin word in UTF-8 is decoded with a non-Latin code page: `café` becomes `cafГ©` in
 * windows-1251.
 */
const MIXED_SCRIPTS = /[a-z][Ͱ-๛]|[Ͱ-๛][a-z]/i;
/**
 * Matches one symbol or emoji, such as `€` or `→`. In UTF-8, such a character has three or
 * four bytes. Those bytes do not form a word in any code page, so a match is strong
 * evidence that the input really is UTF-8.
 */
const WIDE_SYMBOL = /^[\u2000-\u27ff\ufeff\ufffd\u{1f000}-\u{1faff}]\ufe0f?$/u;
/**
 * Matches the letters, symbols and emoji that are common in real UTF-8 text. Text in a code
 * page can be well-formed UTF-8 by chance. Decoding such text as UTF-8 usually gives
 * characters that this pattern does not match.
 */
const COMMON_CHARACTER =
  /[\xa0-\u017fȘ-țΆ-ώЀ-џא-תء-يḀ-ỿ\u2000-\u27ff\u3000-\u30ff一-鿿가-힣\ufeff\ufffd\u{1f000}-\u{1faff}]|\ufe0f/u;
/**
 * Matches a non-ASCII character that often appears in real text with only ASCII characters on both
 * sides, such as `©` or the French word `à`.
 */
const COMMON_LONE_CHARACTER = /^[©®°àẠ-ỹ]$/;

/**
 * Returns the index after the consecutive well-formed multi-byte UTF-8 sequences that begin at
 * `start`, reading no further than `limit`. Returns `start` if no such sequence begins there.
 */
export function endOfRun(bytes: Uint8Array, start: number, limit: number): number {
  let at = start;
  while (at < limit) {
    const size = measureUtf8(bytes, at, limit, false);
    if (size < 2) break;
    at += size;
  }
  return at;
}

function asLetterOrSpace(byte: number): string {
  return /[A-Za-z ]/.exec(String.fromCharCode(byte))?.[0] ?? '';
}

function inContext(text: string, before: number, after: number): string {
  return asLetterOrSpace(before) + text + asLetterOrSpace(after);
}

function textIn({ table }: Page, bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => String.fromCodePoint(table[byte] ?? 0)).join('');
}

/**
 * Returns `true` if `bytes` look garbled when they are decoded with the code page `page`. That
 * means that they give a control character, an unassigned byte, or a pattern that is typical of
 * wrongly decoded UTF-8. `before` and `after` are the input bytes on either side of `bytes`.
 */
export function isGarbledIn(page: Page, bytes: Uint8Array, before: number, after: number): boolean {
  const text = textIn(page, bytes);
  return hasControl(text) || isMojibake(inContext(text, before, after));
}

/**
 * Judges whether the bytes in `run` were written as UTF-8 or in the code page `page`, by decoding
 * them both ways. `run` consists of well-formed multi-byte UTF-8 sequences. `before` and `after`
 * are the bytes on either side of `run`, or 0 at an end of the input.
 */
export function utf8Likelihood(
  page: Page,
  run: Uint8Array,
  before: number,
  after: number,
): Utf8Likelihood {
  const { text: utf8Text, read } = UTF8.read(run, 0, Math.min(run.length, MAX_EXAMINED_BYTES));
  const characters = [...utf8Text];
  const isLong = characters.length >= LONG_RUN_CHARACTERS;
  // A non-ASCII byte next to `run` is not valid UTF-8, or it would be part of `run`. It must be a
  // character of the code page, and `run` probably belongs to the same word.
  const isInsideWord = before >= 0x80 || after >= 0x80;
  if (isInsideWord && !isLong && utf8Text >= '\u0100') return 'unlikely';

  const pageText = textIn(page, run.subarray(0, read));
  const isImpossibleInPage = hasControl(pageText);
  // The bytes of one UTF-8 character may also spell a three-letter word in the code page. An
  // example is the unit "ТіБ" (TiB) in cp855. Such a word does not count as garbled, even if it has
  // a capital letter inside.
  const isWordInPage = characters.length === 1 && isWordOfThreeLetters(pageText);
  const isGarbledInPage =
    (!isWordInPage && isGarbledIn(page, run.subarray(0, read), before, after)) ||
    (utf8Text < '\u0180' && MIXED_SCRIPTS.test(inContext(pageText, before, after)));
  // In input that mixes UTF-8 with a code page, both parts are usually in the same language. So
  // real UTF-8 usually decodes to characters that the code page has too.
  const isInRepertoire = characters.every((char) => page.characters.includes(char));
  const isCommon = isInRepertoire || characters.every((char) => COMMON_CHARACTER.test(char));
  const followsPageLetter = before >= 0x80 && hasLetter(textIn(page, [before]));
  const isLatin1Letter = isInRepertoire && utf8Text < '\u0100' && !followsPageLetter;
  if (isGarbledInPage && (isLong || isLatin1Letter)) return 'certain';
  if (isInsideWord) return 'unlikely';

  const isWord = isInRepertoire
    ? new Set(characters).size > 1 &&
      (NON_LATIN_WORD.test(utf8Text) || LATIN_WORD.test(inContext(utf8Text, before, after)))
    : isLong && NON_LATIN_WORD.test(utf8Text);
  if (isImpossibleInPage || isWord || WIDE_SYMBOL.test(utf8Text) || (isCommon && isGarbledInPage))
    return 'certain';
  // A character of three or four bytes, such as a Chinese one, can be a word by itself.
  const isPlausible =
    isCommon &&
    (characters.length > 1 ||
      COMMON_LONE_CHARACTER.test(utf8Text) ||
      (read > 2 && !isEndOfWord(pageText)));
  return isGarbledInPage || isInRepertoire || isPlausible ? 'likely' : 'unlikely';
}
