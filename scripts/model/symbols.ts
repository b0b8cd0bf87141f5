// Learns how rare each symbol is, and which kinds of character occur before and after the symbol.
// A "symbol" is any character that is not a letter. src/detection/model/format.ts lists the kinds.
//
// The "lift" of a kind is the frequency of that kind next to the symbol, divided by the frequency
// of that kind in all text. A lift above 1 means that the kind is a typical neighbour.
import * as format from '../../src/detection/model/format';
import {
  KIND_COUNT,
  LOWERCASE,
  SEPARATOR,
  SPACE,
  SPACE_AFTER_DIGIT,
  UPPERCASE,
} from '../../src/detection/model/format';
import { getCodec, listEncodings } from '../../src/index';
import { corpusOf, WORD_PLACEHOLDER } from './corpus';
import { Counts, toDigit } from './counts';
import type { LanguageSpec } from './languages';
import { SYMBOL_SAMPLES } from './symbol-samples';

/** Each language's text is scaled to this number of characters, times the language's weight. */
const CHARACTERS_PER_WEIGHT = 20_000;
/**
 * The estimate of a symbol's neighbours mixes two things: the observed neighbours, and the average
 * for all non-ASCII symbols. The average counts as this number of observations.
 */
const PRIOR_OBSERVATIONS = 3;
/** The model assumes that this fraction of a symbol's occurrences have random neighbours. */
const STRAY_SHARE = 0.01;
/**
 * The "lift" of a neighbour is how many times more often it occurs next to a symbol than in all
 * text. The lift of a separator, such as a tab or `;`, is at least this fraction of the lift of a
 * space. The training text is prose, so it has far fewer field separators and tags than real files
 * have.
 */
const MIN_SEPARATOR_RATIO = 0.7;
/**
 * A non-ASCII symbol is assumed to be at most this many times more frequent next to a symbol than
 * in all text. A wrong code page often decodes a word as a row of symbols, so such rows must not
 * get a good score.
 */
const MAX_LIFT_BESIDE_SYMBOLS = 1.5;
/** A symbol with a lower count is not stored. The detector uses default costs for such symbols. */
const MIN_SYMBOL_COUNT = 3;

const isLetter = (char: string): boolean =>
  char === WORD_PLACEHOLDER || /(?![ªºµ])[\p{Lu}\p{Ll}\p{Lo}\p{Mn}ๆ]/u.test(char);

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
 * Adds `weight` to `counts` for each character of `text`. The keys, with `€` as an example, are:
 * - `total`: all characters.
 * - `kind5`: the characters of kind 5.
 * - `€`: all occurrences of the symbol.
 * - `€<5` and `€>5`: the occurrences with a character of kind 5 before, and after, the symbol.
 * - `€=`: the occurrences between two letters.
 * - `all`, `all<5`, `all>5` and `all=`: the same counts for all non-ASCII symbols together.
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

/** Computes a symbol's entry in the model from the counts that `countSymbols` collected. */
function pack(counts: Counts, symbol: string): format.PackedSymbol {
  const count = counts.of(symbol);
  const overallShare = (kind: number): number =>
    (counts.of(`kind${kind}`) + 1) / counts.of('total');
  // Returns the fraction of the symbol's occurrences that match a key suffix such as `<5`.
  const share = (key: string): number =>
    (counts.of(symbol + key) + (PRIOR_OBSERVATIONS * counts.of(`all${key}`)) / counts.of('all')) /
    (count + PRIOR_OBSERVATIONS);
  const lift = (side: string, kind: number): number => {
    const observed = share(`${side}${kind}`) / overallShare(kind) + STRAY_SHARE;
    if (kind === format.OTHER_SYMBOL) return Math.min(observed, MAX_LIFT_BESIDE_SYMBOLS);
    if (kind === SEPARATOR) return Math.max(observed, MIN_SEPARATOR_RATIO * lift(side, SPACE));
    return kind === SPACE_AFTER_DIGIT && side === '>' ? lift(side, SPACE) : observed;
  };
  const letterShare = (side: string): number =>
    share(`${side}${LOWERCASE}`) + share(`${side}${UPPERCASE}`);
  const lifts = [
    ...['<', '>'].flatMap((side) =>
      Array.from({ length: KIND_COUNT }, (_, kind) => lift(side, kind)),
    ),
    // The last value is how often the symbol has letters on both sides, divided by how often that
    // would happen if the two sides were independent.
    (share('=') + STRAY_SHARE / 10) / (letterShare('<') * letterShare('>') + STRAY_SHARE / 10),
  ];
  const placementDigits = lifts.map((each) =>
    toDigit(format.PLACEMENT_ZERO - Math.log(each) / format.PLACEMENT_STEP),
  );
  const rarity = -Math.log(count / counts.of('total'));
  return symbol + toDigit(rarity / format.COARSE_STEP) + placementDigits.join('');
}

/** Returns the entries for symbols that occur in a code page, except box drawing and controls. */
export function learnSymbols(languages: readonly LanguageSpec[]): format.PackedSymbol[] {
  const counts = new Counts();
  for (const spec of languages.filter(({ isVisual }) => !isVisual)) {
    const sources = corpusOf(spec);
    const size = sources.reduce((sum, [text, weight]) => sum + weight * text.length, 0);
    for (const [text, weight] of sources)
      countSymbols(counts, text, (weight * CHARACTERS_PER_WEIGHT * spec.weight) / size);
  }
  for (const [count, text] of SYMBOL_SAMPLES) countSymbols(counts, text, count);
  const codePointsInPages = new Set(listEncodings().flatMap(({ name }) => getCodec(name).table));
  return [...counts.keys()]
    .filter((key) => key.length === 1 && codePointsInPages.has(key.charCodeAt(0)))
    .filter(
      (symbol) =>
        counts.of(symbol) >= MIN_SYMBOL_COUNT && format.kindOfSymbol(symbol) < format.BOX_DRAWING,
    )
    .sort()
    .map((symbol) => pack(counts, symbol));
}
