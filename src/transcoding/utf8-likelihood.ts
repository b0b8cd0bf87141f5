// Tells real UTF-8 from text in a code page that is well-formed UTF-8 by chance, as "так" is in
// cp866. A "run" is a series of well-formed multi-byte sequences with no other byte between them.
import { measureUtf8 } from '../kernel/utf8';
import type { Page } from '../page/page';
import { UTF8 } from './formats';

/** How likely it is that a run was meant as UTF-8, and not as characters of a given code page. */
export type Utf8Likelihood = 'certain' | 'likely' | 'unlikely';

/** Only this many bytes at the start of a run are examined. */
export const MAX_EXAMINED_BYTES = 48;
/** A run of this many characters hardly ever occurs by chance. */
const LONG_RUN_CHARACTERS = 3;

/** Compiles on first use, so that engines without Unicode property escapes can load the library. */
function matcher(...alternatives: string[]): (text: string) => boolean {
  let pattern: RegExp | undefined;
  return (text) => {
    pattern ??= new RegExp(alternatives.join('|'), 'u');
    return pattern.test(text);
  };
}

const BOX = '[\\u2500-\\u259f]';
const SYMBOL = `(?!${BOX})[\\p{S}\\p{No}§¶†‡•‰]`;

/** Matches what UTF-8 looks like when it is decoded with a code page. Real text has none of it. */
const isMojibake = /* @__PURE__ */ matcher(
  // A capital letter inside a word.
  '[a-z](?=\\p{sc=Latin})\\p{Lu}|(?![a-z])\\p{Ll}(?![A-Z])\\p{Lu}|[A-ZÀ-ž](?<!\\p{Ll})\\p{Lu}\\p{Ll}|\\p{Lu}\\xad',
  // A symbol or a quotation mark in a place where no word has one.
  `\\p{L}${SYMBOL}|${SYMBOL}(\\p{L}|${SYMBOL})|\\p{L}[«»‹›“”…‚„¡¿]\\p{L}|\\p{L}[‚„¡¿]|\\xa0 `,
  // A box-drawing character inside a word.
  `${BOX}\\p{L}|(?![a-zA-Z])\\p{L}${BOX}|\\p{L}├|├(?!${BOX})`,
  // The commonest lead bytes, as the Windows and Mac code pages show them.
  'Ã[^\\xa0]?\\p{L}|(?<![A-Z])Â\\xa0|Â(?!\\xa0)[\\P{L}µºª]|‚Ä',
);
const isWordOfThreeLetters = /* @__PURE__ */ matcher('^\\p{L}{3}$');
const hasControl = /* @__PURE__ */ matcher('\\p{Cc}');
const isLetter = /* @__PURE__ */ matcher('\\p{L}');

/** A word in a single non-Latin script. Chance sequences mix scripts. */
const NON_LATIN_WORD = /^([Ѐ-џ]+|[Ά-ώ]+|[א-ת]+|[ء-ي]+|[ก-๛]+|[ぁ-ヿ一-鿿]+)$/;
const LATIN_WORD = /^(?=.*[a-z]) ?[a-zà-öø-ž]+ ?$/i;
/** An accented Latin word looks like this in a code page for another script. */
const MIXED_SCRIPTS = /[a-z][Ͱ-๛]|[Ͱ-๛][a-z]/i;
/** One symbol or emoji. Its three or four bytes are not a word in any code page. */
const WIDE_SYMBOL = /^[\u2000-\u27ff\ufeff\ufffd\u{1f000}-\u{1faff}]\ufe0f?$/u;
/** The letters, symbols and emoji that most UTF-8 text consists of. Chance mostly gives others. */
const COMMON_CHARACTER =
  /[\xa0-\u017fȘ-țΆ-ώЀ-џא-תء-يḀ-ỿ\u2000-\u27ff\u3000-\u30ff一-鿿가-힣\ufeff\ufffd\u{1f000}-\u{1faff}]|\ufe0f/u;
/** The characters that often stand alone between ASCII characters. */
const COMMON_LONE_CHARACTER = /^[©®°àẠ-ỹ]$/;

/** Returns the end of the run that begins at `start`, which is `start` if no run begins there. */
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

/** Returns `true` if the bytes, between these neighbours, are nothing that text in the code page has. */
export function isGarbledIn(page: Page, bytes: Uint8Array, before: number, after: number): boolean {
  const text = textIn(page, bytes);
  return hasControl(text) || isMojibake(inContext(text, before, after));
}

/**
 * Compares a run as UTF-8 with the same bytes in a code page. `before` and `after` are the bytes
 * on either side of the run, or 0 at an end of the input.
 */
export function utf8Likelihood(
  page: Page,
  run: Uint8Array,
  before: number,
  after: number,
): Utf8Likelihood {
  const { text: utf8Text, read } = UTF8.read(run, 0, Math.min(run.length, MAX_EXAMINED_BYTES));
  const pageText = textIn(page, run.subarray(0, read));
  const characters = [...utf8Text];

  const isImpossibleInPage = hasControl(pageText);
  // One character that also reads as a word, such as the unit ТіБ, proves nothing.
  const isWordInPage = characters.length === 1 && isWordOfThreeLetters(pageText);
  const isGarbledInPage =
    (!isWordInPage && isGarbledIn(page, run.subarray(0, read), before, after)) ||
    (utf8Text < '\u0180' && MIXED_SCRIPTS.test(inContext(pageText, before, after)));
  // The two parts of a mixture are usually in one language, so the code page has these characters.
  const isInRepertoire = characters.every((char) => page.repertoire.includes(char));
  const isCommon = isInRepertoire || characters.every((char) => COMMON_CHARACTER.test(char));
  const isLong = characters.length >= LONG_RUN_CHARACTERS;
  const followsPageLetter = before >= 0x80 && isLetter(textIn(page, [before]));
  const isLatin1Letter = isInRepertoire && utf8Text < '\u0100' && !followsPageLetter;
  if (isGarbledInPage && (isLong || isLatin1Letter)) return 'certain';

  // A non-ASCII neighbour is malformed as UTF-8, so the run is probably part of its word.
  if (before >= 0x80 || after >= 0x80) return 'unlikely';

  const isWord = isInRepertoire
    ? new Set(characters).size > 1 &&
      (NON_LATIN_WORD.test(utf8Text) || LATIN_WORD.test(inContext(utf8Text, before, after)))
    : isLong && NON_LATIN_WORD.test(utf8Text);
  if (isImpossibleInPage || isWord || WIDE_SYMBOL.test(utf8Text) || (isCommon && isGarbledInPage))
    return 'certain';
  const isPlausible = isCommon && (characters.length > 1 || COMMON_LONE_CHARACTER.test(utf8Text));
  return isGarbledInPage || isInRepertoire || isPlausible ? 'likely' : 'unlikely';
}
