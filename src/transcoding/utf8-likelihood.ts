// Distinguishes real UTF-8 from code page text whose bytes are well-formed UTF-8 by chance. For
// example, cp866 stores the Russian word "так" as the bytes E2 A0 AA. Read as UTF-8, the same three
// bytes are the Braille character U+282A.
//
// A "run" is a series of well-formed multi-byte UTF-8 sequences with no other byte between them.
import { measureUtf8 } from '../kernel/utf8';
import type { Page } from '../page/page';
import { UTF8 } from './unicode-formats';

/** How likely it is that a run was really written as UTF-8. */
export type Utf8Likelihood = 'certain' | 'likely' | 'unlikely';

/** `utf8Likelihood` examines only about this many bytes at the start of a run. */
export const MAX_EXAMINED_BYTES = 48;
/** Code page text hardly ever forms a run of this many UTF-8 sequences by chance. */
const LONG_RUN_CHARACTERS = 3;

/**
 * Returns a function that tests whether a text matches any of the regular expressions in
 * `alternatives`. They are compiled on the first call, so that a JavaScript engine that does not
 * support `\p{...}` can still load the library.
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

/** Matches what is typical of UTF-8 that was decoded with a code page, such as `Ã©` for `é`. */
const isMojibake = /* @__PURE__ */ matcher(
  // A capital letter inside a word, or before a soft hyphen.
  '[a-z](?=\\p{sc=Latin})\\p{Lu}|(?![a-z])\\p{Ll}(?![A-Z])\\p{Lu}|[A-ZÀ-ž](?<!\\p{Ll})\\p{Lu}\\p{Ll}|\\p{Lu}\\xad',
  // - A symbol next to a letter or to another symbol.
  // - Punctuation such as `«` between two letters.
  // - Opening punctuation such as `¿` after a letter.
  // - A no-break space before a space.
  `\\p{L}${SYMBOL}|${SYMBOL}(\\p{L}|${SYMBOL})|\\p{L}[«»‹›“”…‚„¡¿]\\p{L}|\\p{L}[‚„¡¿]|\\xa0 `,
  // A box-drawing character inside a word.
  `${BOX}\\p{L}|(?![a-zA-Z])\\p{L}${BOX}|\\p{L}├|├(?!${BOX})`,
  // UTF-8 sequences most often start with C3, C2 or E2 80. Windows-1252 decodes C3 as `Ã`, and C2
  // as `Â`. Mac Roman decodes E2 80 as `‚Ä`.
  'Ã[^\\xa0]?\\p{L}|(?<![A-Z])Â\\xa0|Â(?!\\xa0)[\\P{L}µºª]|‚Ä',
);
const isWordOfThreeLetters = /* @__PURE__ */ matcher('^\\p{L}{3}$');
/** Matches letters, optionally followed by closing punctuation. An example is `é…»`. */
const isEndOfWord = /* @__PURE__ */ matcher('^[\\p{Lu}\\p{Ll}\\p{Lo}\\p{M}]+[\xa0…’”»“‘«–—]*$');
const hasControl = /* @__PURE__ */ matcher('\\p{Cc}');
const hasLetter = /* @__PURE__ */ matcher('\\p{L}');

/** Matches a word in a single non-Latin script. Accidental UTF-8 usually mixes several scripts. */
const NON_LATIN_WORD = /^([Ѐ-џ]+|[Ά-ώ]+|[א-ת]+|[ء-ي]+|[ก-๛]+|[ぁ-ヿ一-鿿]+)$/;
const LATIN_WORD = /^(?=.*[a-z]) ?[a-zà-öø-ž]+ ?$/i;
/** Matches an ASCII letter next to a non-Latin one, as in `cafГ©`, which is mojibake of `café`. */
const MIXED_SCRIPTS = /[a-z][Ͱ-๛]|[Ͱ-๛][a-z]/i;
/** Matches a BOM, or one common symbol or emoji that takes 3 or 4 bytes in UTF-8, such as `€`. */
const WIDE_SYMBOL = /^[\u2000-\u27ff\ufeff\ufffd\u{1f000}-\u{1faff}]\ufe0f?$/u;
/** Matches a character that is common in real text. Accidental UTF-8 usually gives rarer ones. */
const COMMON_CHARACTER =
  /[\xa0-\u017fȘ-țΆ-ώЀ-џא-תء-يḀ-ỿ\u2000-\u27ff\u3000-\u30ff一-鿿가-힣\ufeff\ufffd\u{1f000}-\u{1faff}]|\ufe0f/u;
/** Matches a character that often stands alone among ASCII, such as `©` or the French `à`. */
const COMMON_LONE_CHARACTER = /^[©®°àẠ-ỹ]$/;

/** Returns the index after the run that begins at `start`, or `start` if none begins there. */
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
 * Returns `true` if decoding `bytes` with `page` gives a control character, an unassigned byte or
 * mojibake. `before` and `after` are the input bytes on either side.
 */
export function isGarbledIn(page: Page, bytes: Uint8Array, before: number, after: number): boolean {
  const text = textIn(page, bytes);
  return hasControl(text) || isMojibake(inContext(text, before, after));
}

/**
 * Judges whether `run` was written as UTF-8 or in `page`, by decoding it both ways. `before` and
 * `after` are the input bytes on either side of `run`, or 0 if there is none.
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
  // `run` already includes all the adjacent UTF-8 sequences. So a non-ASCII byte next to `run` must
  // be code page text. Then `run` is probably part of the same word in the code page.
  const isInsideWord = before >= 0x80 || after >= 0x80;
  if (isInsideWord && !isLong && utf8Text >= '\u0100') return 'unlikely';

  const pageText = textIn(page, run.subarray(0, read));
  const isImpossibleInPage = hasControl(pageText);
  // A three-letter word in the code page may have the same bytes as one UTF-8 character. An example
  // in cp855 is "ТіБ", the Cyrillic spelling of the unit TiB. `isGarbledIn` is skipped for such
  // words, because it treats a capital after a lower-case letter as mojibake.
  const isWordInPage = characters.length === 1 && isWordOfThreeLetters(pageText);
  const isGarbledInPage =
    (!isWordInPage && isGarbledIn(page, run.subarray(0, read), before, after)) ||
    (utf8Text < '\u0180' && MIXED_SCRIPTS.test(inContext(pageText, before, after)));
  // Input that mixes UTF-8 with a code page is usually all in one language. So its real UTF-8 tends
  // to decode to characters that the code page has too.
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
