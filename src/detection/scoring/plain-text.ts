// What the ASCII around the accents says of their language. All pages of a family agree on it.
import { asciiCharacters } from '../model/characters';
import { RARITY_STEP } from '../model/format';
import { EDGE, type Language, model } from '../model/languages';
import { type Characters, type Rarities, rarityCost } from './costs';
import { BITS, type Evidence, MASK, type Part } from './evidence';

/**
 * The ASCII may be in another language than the accents are. So what it says against a language
 * counts ever less past this cost: soon if it is English or markup, and else late.
 */
const ENGLISH_CAP = 3;
const OTHER_CAP = 15;
/** A word that has an accent is in the accent's language, so its ASCII counts again, by this much. */
const IN_ACCENTED = 0.8;

function capped(cost: number, other: number, cap: number): number {
  return cost <= other ? cost : other + cap * Math.log1p((cost - other) / cap);
}

/** The cost of the ASCII within accented words, each letter after the one before it. */
function costInAccented({ inAccented }: Evidence, language: Language): number {
  const ascii = asciiCharacters();
  let cost = 0;
  for (const pair of inAccented) {
    const { symbol } = ascii[pair & MASK];
    cost += RARITY_STEP * language.rarities[symbol];
    if (pair >> BITS < 0x80) cost += language.pairCost(ascii[pair >> BITS].symbol, symbol);
  }
  return IN_ACCENTED * cost;
}

/** For each language in Latin letters, the cost of a part. Pairs that differ only in case are costed once. */
function costsByLanguage(page: Characters, part: Part, rarities: Rarities): number[] {
  const merged = new Map<number, number>();
  part.pairs.forEach((pair, at) => {
    const key = (page[pair >> BITS].symbol << BITS) | page[pair & MASK].symbol;
    if (key) merged.set(key, (merged.get(key) ?? 0) + part.weights[at]);
  });
  const [keys, weights] = [[...merged.keys()], [...merged.values()]];
  const letters = part.bytes.filter((byte) => page[byte].symbol !== EDGE);
  const signs = part.bytes.filter((byte) => page[byte].symbol === EDGE);
  const signCost = rarityCost(page, signs, rarities, model().languages[0]);
  return model().languages.map((language) => {
    if (!language.isLatin) return Infinity;
    let cost = signCost + rarityCost(page, letters, rarities, language);
    for (let at = 0; at < keys.length; at++)
      cost += weights[at] * language.pairCost(keys[at] >> BITS, keys[at] & MASK);
    return cost;
  });
}

export interface PlainText {
  /** Its cost in English, and in the language that fits it best. */
  readonly english: number;
  readonly best: number;
  /** For each language, what it costs more than in English if the accents are in that language. */
  readonly extra: readonly number[];
  /** For each but English, how much better another language fits it, with no cap. */
  readonly against: readonly number[];
}

/** `bonuses` are those of its short words. Words are known only in a page that has ASCII's bytes. */
export function weighPlainText(
  page: Characters,
  part: Part,
  evidence: Evidence,
  rarities: Rarities,
  bonuses: readonly number[] | undefined,
): PlainText {
  const { languages } = model();
  const spelled = costsByLanguage(page, part, rarities);
  const costs = spelled.map((cost, at) => cost - (bonuses?.[at] ?? 0));
  const [english, best] = [costs[0], Math.min(...costs)];
  const bestOther = Math.min(...costs.slice(1));
  const inEnglish = costInAccented(evidence, languages[0]);
  const extra = languages.map((language, at) => {
    const beside = language.isLatin ? capped(costs[at], english, ENGLISH_CAP) : english;
    const within = bonuses && language.isLatin ? costInAccented(evidence, language) - inEnglish : 0;
    return capped(beside, best, OTHER_CAP) - spelled[0] + within;
  });
  return {
    english: spelled[0],
    best,
    extra,
    against: costs.map((cost, at) => (at && cost < Infinity ? cost - bestOther : 0)),
  };
}
