// Learns how rare each sign is, and which kinds of character stand before and after it.
import * as format from '../../src/detection/model/format';
import {
  BREAK,
  CAPITAL,
  KINDS,
  NUMBER_SPACE,
  SMALL,
  SPACE,
} from '../../src/detection/model/format';
import { getCodec, listEncodings } from '../../src/index';
import { corpusOf, SOME_WORD } from './corpus';
import { Counts, digit } from './counts';
import type { LanguageSpec } from './languages';
import { SIGN_SAMPLES } from './sign-samples';

/** The text of a language of weight 1 counts as this many characters. */
const CHARACTERS_PER_WEIGHT = 20_000;
/** How many observations a sign needs before its own places count as much as those of all signs. */
const SMOOTHING = 3;
/** Every sign stands anywhere in this share of its uses. */
const STRAY = 0.01;
/** Prose has few fields and tags. A sign stands at their edge at least so often, for how often beside a space. */
const AT_BREAKS = 0.7;
/** A page that misreads letters as signs makes rows of them, so no sign gains more than this beside another. */
const BESIDE_SIGNS = 1.5;
/** A rarer sign is left to the costs of unknown ones. */
const MIN_COUNT = 3;

const isLetter = (char: string): boolean =>
  char === SOME_WORD || /(?![ªºµ])[\p{Lu}\p{Ll}\p{Lo}\p{Mn}ๆ]/u.test(char);

/** Digits count as one sign, and so do line ends. */
function signOf(char: string): string {
  return /\d/.test(char) ? '0' : char === '\r' ? '\n' : char;
}

function kindsOf(chars: readonly string[]): number[] {
  return chars.map((char, at) => {
    if (isLetter(char)) return /\p{Lu}/u.test(char) ? CAPITAL : SMALL;
    return char === ' ' && /\d/.test(chars[at - 1]) ? NUMBER_SPACE : format.kindOfSign(char);
  });
}

/** Keys are a sign, or `all`, then `<` or `>` and the kind on that side, or `=` for letters on both. */
function tally(counts: Counts, text: string, weight: number): void {
  const chars = [...`\n${text}\n`];
  const kinds = kindsOf(chars);
  for (let at = 1; at < chars.length - 1; at++) {
    counts.add(`kind${kinds[at]}`, weight);
    counts.add('total', weight);
    if (kinds[at] <= CAPITAL) continue;
    const before = kinds[at - 1];
    const after = kinds[at + 1] === NUMBER_SPACE ? SPACE : kinds[at + 1];
    const isAmid = before <= CAPITAL && after <= CAPITAL;
    for (const name of chars[at] > '~' ? [chars[at], 'all'] : [signOf(chars[at])]) {
      for (const key of ['', `<${before}`, `>${after}`, ...(isAmid ? ['='] : [])])
        counts.add(name + key, weight);
    }
  }
}

function pack(counts: Counts, sign: string): format.PackedSign {
  const count = counts.of(sign);
  const usual = (kind: number): number => (counts.of(`kind${kind}`) + 1) / counts.of('total');
  const share = (key: string): number =>
    (counts.of(sign + key) + (SMOOTHING * counts.of(`all${key}`)) / counts.of('all')) /
    (count + SMOOTHING);
  const lift = (side: string, kind: number): number => {
    const own = share(`${side}${kind}`) / usual(kind) + STRAY;
    if (kind === format.SIGN) return Math.min(own, BESIDE_SIGNS);
    if (kind === BREAK) return Math.max(own, AT_BREAKS * lift(side, SPACE));
    return kind === NUMBER_SPACE && side === '>' ? lift(side, SPACE) : own;
  };
  const letters = (side: string): number => share(`${side}${SMALL}`) + share(`${side}${CAPITAL}`);
  const lifts = [
    ...['<', '>'].flatMap((side) => Array.from({ length: KINDS }, (_, kind) => lift(side, kind))),
    (share('=') + STRAY / 10) / (letters('<') * letters('>') + STRAY / 10),
  ];
  const places = lifts.map((each) => digit(format.PLACE_ZERO - Math.log(each) / format.PLACE_STEP));
  const rarity = -Math.log(count / counts.of('total'));
  return sign + digit(rarity / format.SIGN_STEP) + places.join('');
}

export function learnSigns(languages: readonly LanguageSpec[]): format.PackedSign[] {
  const counts = new Counts();
  for (const spec of languages.filter(({ isVisual }) => !isVisual)) {
    const sources = corpusOf(spec);
    const size = sources.reduce((sum, [text, weight]) => sum + weight * text.length, 0);
    for (const [text, weight] of sources)
      tally(counts, text, (weight * CHARACTERS_PER_WEIGHT * spec.weight) / size);
  }
  for (const [count, text] of SIGN_SAMPLES) tally(counts, text, count);
  const inPages = new Set(listEncodings().flatMap(({ name }) => getCodec(name).table));
  return [...counts.keys()]
    .filter((key) => key.length === 1 && inPages.has(key.charCodeAt(0)))
    .filter((sign) => counts.of(sign) >= MIN_COUNT && format.kindOfSign(sign) < format.BOX)
    .sort()
    .map((sign) => pack(counts, sign));
}
