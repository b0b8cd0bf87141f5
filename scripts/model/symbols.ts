// Learns how rare each symbol (non-letter) is, and what usually comes before and after it.
// Neighbours are grouped into "kinds", such as lowercase letter, digit or space.
// src/detection/model/format.ts lists them.
//
// "Lift" measures how typical a neighbour is. For example, if digits are 20 times more frequent
// before `%` than in all text, then their lift before `%` is 20.
import * as format from '../../src/detection/model/format';
import {
  KIND_COUNT,
  LOWERCASE,
  QUOTES,
  SEPARATOR,
  SPACE,
  SPACE_AFTER_DIGIT,
  UPPERCASE,
} from '../../src/detection/model/format';
import { isDetectable } from '../../src/detection/scoring/usage';
import { getCodec, listEncodings } from '../../src/index';
import { corpusOf, WORD_PLACEHOLDER } from './corpus';
import { Counts, toDigit } from './counts';
import type { LanguageSpec } from './languages';
import { SYMBOL_SAMPLES } from './symbol-samples';

/**
 * Each language's counts are scaled as if its text had this many characters for each unit of its
 * weight. Its influence then does not depend on how much training text it has.
 */
const CHARACTERS_PER_WEIGHT = 20_000;
/**
 * A rare symbol such as `‰` occurs too seldom to show its neighbours reliably. So each symbol gets
 * this many imaginary occurrences, with the average neighbours of all non-ASCII symbols.
 */
const PRIOR_OBSERVATIONS = 3;
/** This share of a symbol's occurrences is assumed to be anywhere, so no place is ruled out. */
const STRAY_SHARE = 0.01;
/**
 * The training text is prose, which has far fewer separators (such as a tab or `;`) than real
 * files. So the lift of a separator is at least this share of the lift of a space.
 */
const MIN_SEPARATOR_RATIO = 0.7;
/** A wrong code page often turns a word into symbols, as in "¤¶§", which must not score well. */
const MAX_LIFT_BESIDE_SYMBOLS = 1.5;
/** Quotation marks enclose anything, such as `--all`, and languages differ in which one opens. */
const MIN_QUOTE_LIFT = 0.5;
/** A symbol with a lower weighted count than this is not stored, and gets default statistics. */
const MIN_SYMBOL_COUNT = 3;

/** Hebrew's hyphen and abbreviation marks count as letters, because they stand inside words. */
const isLetter = (char: string): boolean =>
  char === WORD_PLACEHOLDER || /(?![ªºµ])[\p{Lu}\p{Ll}\p{Lo}\p{Mn}ๆ\u05be\u05f3\u05f4]/u.test(char);

/** Maps every ASCII digit to `0`, and carriage return to line feed, so that they share counts. */
function symbolOf(char: string): string {
  return /\d/.test(char) ? '0' : char === '\r' ? '\n' : char;
}

function kindsOf(chars: readonly string[]): number[] {
  return chars.map((char, at) => {
    if (isLetter(char)) return /\p{Lu}/u.test(char) ? UPPERCASE : LOWERCASE;
    return char === ' ' && /\d/.test(chars[at - 1]) ? SPACE_AFTER_DIGIT : format.kindOfSymbol(char);
  });
}

/**
 * Counts the symbols in `text` and their neighbours. Each occurrence adds `weight` to `counts`.
 *
 * Neighbours are counted by category ("kind"), and each kind has a number. For example, digits are
 * kind 5. The keys for the symbol `€` and for digits are:
 * - `€`: every `€`.
 * - `€<5`: `€` after a digit.
 * - `€>5`: `€` before a digit.
 * - `€=`: `€` between two letters.
 * - `all`, `all<5`, `all>5` and `all=`: the same, for all non-ASCII symbols together.
 * - `kind5`: every digit.
 * - `total`: every character.
 */
function countSymbols(counts: Counts, text: string, weight: number): void {
  const chars = [...`\n${text}\n`];
  const kinds = kindsOf(chars);
  for (let at = 1; at < chars.length - 1; at++) {
    counts.add(`kind${kinds[at]}`, weight);
    counts.add('total', weight);
    if (kinds[at] <= UPPERCASE) continue;
    const before = kinds[at - 1];
    const after = kinds[at + 1] === SPACE_AFTER_DIGIT ? SPACE : kinds[at + 1];
    const isBetweenLetters = before <= UPPERCASE && after <= UPPERCASE;
    for (const name of chars[at] > '~' ? [chars[at], 'all'] : [symbolOf(chars[at])]) {
      for (const key of ['', `<${before}`, `>${after}`, ...(isBetweenLetters ? ['='] : [])])
        counts.add(name + key, weight);
    }
  }
}

/** `counts` comes from `countSymbols`. */
function pack(counts: Counts, symbol: string): format.PackedSymbol {
  const count = counts.of(symbol);
  const overallShare = (kind: number): number =>
    (counts.of(`kind${kind}`) + 1) / counts.of('total');
  // Returns the fraction of the symbol's occurrences that have the neighbour that `key` describes.
  // For example, the key `<${DIGIT}` means "after a digit".
  const share = (key: string): number =>
    (counts.of(symbol + key) + (PRIOR_OBSERVATIONS * counts.of(`all${key}`)) / counts.of('all')) /
    (count + PRIOR_OBSERVATIONS);
  const lift = (side: string, kind: number): number => {
    const observed = share(`${side}${kind}`) / overallShare(kind) + STRAY_SHARE;
    if (kind === format.OTHER_SYMBOL) return Math.min(observed, MAX_LIFT_BESIDE_SYMBOLS);
    if (QUOTES.includes(symbol) && kind < format.OTHER_SYMBOL)
      return Math.max(observed, MIN_QUOTE_LIFT);
    if (kind === SEPARATOR) return Math.max(observed, MIN_SEPARATOR_RATIO * lift(side, SPACE));
    return kind === SPACE_AFTER_DIGIT && side === '>' ? lift(side, SPACE) : observed;
  };
  const letterShare = (side: string): number =>
    share(`${side}${LOWERCASE}`) + share(`${side}${UPPERCASE}`);
  const lifts = [
    ...['<', '>'].flatMap((side) =>
      Array.from({ length: KIND_COUNT }, (_, kind) => lift(side, kind)),
    ),
    // The last value is for a symbol inside a word, as in "don't". It compares the probability of
    // letters on both sides with what two independent sides would give.
    (share('=') + STRAY_SHARE / 10) / (letterShare('<') * letterShare('>') + STRAY_SHARE / 10),
  ];
  const placementDigits = lifts.map((each) =>
    toDigit(format.PLACEMENT_ZERO - Math.log(each) / format.PLACEMENT_STEP),
  );
  const rarity = -Math.log(count / counts.of('total'));
  return symbol + toDigit(rarity / format.COARSE_STEP) + placementDigits.join('');
}

/** Returns an entry for each symbol of a code page, except box drawing, controls and rare ones. */
export function learnSymbols(languages: readonly LanguageSpec[]): format.PackedSymbol[] {
  const counts = new Counts();
  for (const spec of languages.filter(({ isVisual }) => !isVisual)) {
    const sources = corpusOf(spec);
    const size = sources.reduce((sum, [text, weight]) => sum + weight * text.length, 0);
    for (const [text, weight] of sources)
      countSymbols(counts, text, (weight * CHARACTERS_PER_WEIGHT * spec.weight) / size);
  }
  for (const [count, text] of SYMBOL_SAMPLES) countSymbols(counts, text, count);
  const pages = listEncodings().filter(({ name }) => isDetectable(name));
  const codePointsInPages = new Set(pages.flatMap(({ name }) => getCodec(name).table));
  return [...counts.keys()]
    .filter((key) => key.length === 1 && codePointsInPages.has(key.charCodeAt(0)))
    .filter(
      (symbol) =>
        counts.of(symbol) >= MIN_SYMBOL_COUNT && format.kindOfSymbol(symbol) < format.BOX_DRAWING,
    )
    .sort()
    .map((symbol) => pack(counts, symbol));
}
