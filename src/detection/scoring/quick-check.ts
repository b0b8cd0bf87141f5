// A quick test of whether the sample looks like ordinary text in one given code page. Wrongly
// rejecting good text is harmless, because the caller then does the much slower full ranking. But
// the test should not accept text that is clearly more plausible in another code page.
//
// Apart from counting control characters, the test examines only the non-ASCII characters, and the
// pairs of adjacent characters that include one. A symbol is any character that is not a letter.
import { type Character, isInnerCapital, isLetter } from '../model/characters';
import { BOX_DRAWING, CONTROL } from '../model/format';
import { type LanguageModel, model } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import type { Candidate } from './candidates';
import { placementCost } from './layout';
import { hasFewControls } from './readings';

/** The highest rarity that a letter may have in the language: about one letter in 8,000. */
const MAX_LETTER_RARITY = 30;
/** The highest rarity that a symbol may have: about one character in 500,000. */
const MAX_SYMBOL_RARITY = 44;
/** A pair with a symbol counts as odd if its `placementCost` is above this many nats. */
const MAX_PLACEMENT_COST = 2;
/** At most this share of the pairs may be odd, as `isOddPair` defines it. */
const MAX_ODD_SHARE = 0.04;
/**
 * Text fits a language only if the average cost of its pairs is at most this many nats. Only pairs
 * that include a non-ASCII letter count. A pair's cost is negative if the pair is more common in
 * the language than it would be by chance.
 */
const MAX_MEAN_PAIR_COST = -0.3;

function isOddPair(first: Character, second: Character): boolean {
  if (!isLetter(first) || !isLetter(second))
    return placementCost(first, second) > MAX_PLACEMENT_COST;
  return isInnerCapital(first, second) || first.isNonLatinLetter !== second.isNonLatinLetter;
}

/** Returns `true` if the text looks ordinary in at least one of the candidate's languages. */
export function looksOrdinary(sample: Sample, candidate: Candidate): boolean {
  const { characters: table, extendsAscii } = candidate;
  if (!extendsAscii || !sample.excerpts.length || !hasFewControls(sample, table)) return false;
  const nonAscii = sample.present.filter((byte) => byte >= 0x80).map((byte) => table[byte]);
  const isRareSymbol = (each: Character): boolean =>
    !isLetter(each) &&
    (each.kind === CONTROL || each.kind === BOX_DRAWING || each.rarity > MAX_SYMBOL_RARITY);
  if (nonAscii.some(isRareSymbol)) return false;

  // The pairs with a non-ASCII letter, as a flat list with two `letterId`s for each pair.
  const pairs: number[] = [];
  let [pairCount, oddCount] = [0, 0];
  for (const { bytes } of sample.excerpts)
    for (let at = 1; at < bytes.length; at++) {
      if ((bytes[at - 1] | bytes[at]) < 0x80) continue;
      const first = table[bytes[at - 1]];
      const second = table[bytes[at]];
      pairCount++;
      if (isOddPair(first, second)) oddCount++;
      if ((bytes[at - 1] >= 0x80 && isLetter(first)) || (bytes[at] >= 0x80 && isLetter(second)))
        pairs.push(first.letterId, second.letterId);
    }
  if (oddCount > MAX_ODD_SHARE * pairCount) return false;

  const letters = nonAscii.filter(isLetter);
  const fits = (language: LanguageModel): boolean => {
    if (
      language.isPool ||
      letters.some(({ letterId }) => language.rarities[letterId] > MAX_LETTER_RARITY)
    )
      return false;
    let cost = 0;
    for (let at = 0; at < pairs.length; at += 2)
      cost += language.pairCost(pairs[at], pairs[at + 1]);
    return cost <= (MAX_MEAN_PAIR_COST * pairs.length) / 2;
  };
  const { languages } = model();
  return candidate.languages.some((index) => fits(languages[index]));
}
