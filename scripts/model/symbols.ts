// Learns how rare each symbol is, and which kinds of character stand before and after it.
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
import { corpusOf, SOME_WORD } from './corpus';
import { Counts, digit } from './counts';
import type { LanguageSpec } from './languages';
import { SYMBOL_SAMPLES } from './symbol-samples';

/** The text of a language of weight 1 counts as this many characters. */
const CHARACTERS_PER_WEIGHT = 20_000;
/** How many observations a symbol needs before its own places count as much as those of all symbols. */
const SMOOTHING = 3;
/** Every symbol stands anywhere in this share of its uses. */
const STRAY_SHARE = 0.01;
/** Prose has few fields and tags. A symbol stands at their edge at least so often, for how often beside a space. */
const MIN_SEPARATOR_RATIO = 0.7;
/** A page that misreads letters as symbols makes rows of them, so no symbol gains more than this beside another. */
const MAX_LIFT_BESIDE_SYMBOLS = 1.5;
/** A rarer symbol is left to the costs of unknown ones. */
const MIN_COUNT = 3;

const isLetter = (char: string): boolean =>
  char === SOME_WORD || /(?![ªºµ])[\p{Lu}\p{Ll}\p{Lo}\p{Mn}ๆ]/u.test(char);

/** Digits count as one symbol, and so do line ends. */
function symbolOf(char: string): string {
  return /\d/.test(char) ? '0' : char === '\r' ? '\n' : char;
}

function kindsOf(chars: readonly string[]): number[] {
  return chars.map((char, at) => {
    if (isLetter(char)) return /\p{Lu}/u.test(char) ? UPPERCASE : LOWERCASE;
    return char === ' ' && /\d/.test(chars[at - 1]) ? SPACE_AFTER_DIGIT : format.kindOfSymbol(char);
  });
}

/** Keys are a symbol, or `all`, then `<` or `>` and the kind on that side, or `=` for letters on both. */
function tally(counts: Counts, text: string, weight: number): void {
  const chars = [...`\n${text}\n`];
  const kinds = kindsOf(chars);
  for (let at = 1; at < chars.length - 1; at++) {
    counts.add(`kind${kinds[at]}`, weight);
    counts.add('total', weight);
    if (kinds[at] <= UPPERCASE) continue;
    const before = kinds[at - 1];
    const after = kinds[at + 1] === SPACE_AFTER_DIGIT ? SPACE : kinds[at + 1];
    const isAmid = before <= UPPERCASE && after <= UPPERCASE;
    for (const name of chars[at] > '~' ? [chars[at], 'all'] : [symbolOf(chars[at])]) {
      for (const key of ['', `<${before}`, `>${after}`, ...(isAmid ? ['='] : [])])
        counts.add(name + key, weight);
    }
  }
}

function pack(counts: Counts, symbol: string): format.PackedSymbol {
  const count = counts.of(symbol);
  const usual = (kind: number): number => (counts.of(`kind${kind}`) + 1) / counts.of('total');
  const share = (key: string): number =>
    (counts.of(symbol + key) + (SMOOTHING * counts.of(`all${key}`)) / counts.of('all')) /
    (count + SMOOTHING);
  const lift = (side: string, kind: number): number => {
    const own = share(`${side}${kind}`) / usual(kind) + STRAY_SHARE;
    if (kind === format.OTHER_SYMBOL) return Math.min(own, MAX_LIFT_BESIDE_SYMBOLS);
    if (kind === SEPARATOR) return Math.max(own, MIN_SEPARATOR_RATIO * lift(side, SPACE));
    return kind === SPACE_AFTER_DIGIT && side === '>' ? lift(side, SPACE) : own;
  };
  const letters = (side: string): number =>
    share(`${side}${LOWERCASE}`) + share(`${side}${UPPERCASE}`);
  const lifts = [
    ...['<', '>'].flatMap((side) =>
      Array.from({ length: KIND_COUNT }, (_, kind) => lift(side, kind)),
    ),
    (share('=') + STRAY_SHARE / 10) / (letters('<') * letters('>') + STRAY_SHARE / 10),
  ];
  const places = lifts.map((each) =>
    digit(format.PLACEMENT_ZERO - Math.log(each) / format.PLACEMENT_STEP),
  );
  const rarity = -Math.log(count / counts.of('total'));
  return symbol + digit(rarity / format.COARSE_STEP) + places.join('');
}

export function learnSymbols(languages: readonly LanguageSpec[]): format.PackedSymbol[] {
  const counts = new Counts();
  for (const spec of languages.filter(({ isVisual }) => !isVisual)) {
    const sources = corpusOf(spec);
    const size = sources.reduce((sum, [text, weight]) => sum + weight * text.length, 0);
    for (const [text, weight] of sources)
      tally(counts, text, (weight * CHARACTERS_PER_WEIGHT * spec.weight) / size);
  }
  for (const [count, text] of SYMBOL_SAMPLES) tally(counts, text, count);
  const inPages = new Set(listEncodings().flatMap(({ name }) => getCodec(name).table));
  return [...counts.keys()]
    .filter((key) => key.length === 1 && inPages.has(key.charCodeAt(0)))
    .filter(
      (symbol) =>
        counts.of(symbol) >= MIN_COUNT && format.kindOfSymbol(symbol) < format.BOX_DRAWING,
    )
    .sort()
    .map((symbol) => pack(counts, symbol));
}
