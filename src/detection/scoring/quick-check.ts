// A quick test of whether some bytes look like ordinary text when they are decoded with one given
// code page. It takes a small fraction of the time needed to score and rank all code pages. Wrongly
// rejecting good text is harmless, because the caller then does the full ranking. But the test
// should not accept text that is clearly more plausible in another code page.
import { type Character, isInnerCapital, isLetter } from '../model/characters';
import { BOX_DRAWING, CONTROL } from '../model/format';
import { type LanguageModel, model } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import type { Candidate } from './candidates';
import { placementCost } from './layout';
import { hasFewControls } from './readings';

/**
 * `looksOrdinary` rejects a language for a text if the text has a non-ASCII letter that is
 * too rare in that language. This is the limit. Rarity is stored as
 * `-Math.log(frequency) / RARITY_STEP`, so 30 means about one letter in 8,000.
 */
const MAX_LETTER_RARITY = 30;
/**
 * The detector has a quick test of whether decoded text looks ordinary. Text fails that
 * test if it has a very rare non-ASCII character that is not a letter. This value is the
 * highest rarity allowed. Rarity is a logarithmic scale,
 * `-Math.log(frequency) / RARITY_STEP`, on which 44 means about one character in 500,000.
 */
const MAX_SYMBOL_RARITY = 44;
/**
 * A symbol counts as misplaced if `placementCost` is above this value for the symbol and the
 * character next to it. That cost says how unusual it is for the two to be adjacent. Its unit is
 * the nat: each additional nat means about 2.7 times less likely.
 */
const MAX_PLACEMENT_COST = 2;
/**
 * Text fails the quick test if more than this fraction of its character pairs are unusual, such as
 * a lowercase letter followed by a capital (see `isOddPair`). A pair is two adjacent characters, of
 * which at least one is non-ASCII.
 */
const MAX_ODD_SHARE = 0.04;
/**
 * The quick test rejects a language for a text if the text's character pairs are too
 * unusual in that language. Each pair of adjacent characters that includes a non-ASCII
 * letter gets a score, which is negative for a common pair and positive for a rare one. The
 * average score must not exceed this value. The unit is the nat (natural logarithm).
 */
const MAX_MEAN_PAIR_COST = -0.3;

/**
 * Returns `true` if it is unusual in real text for `second` to follow `first`. The cases are:
 * - One of them is not a letter, and is rarely found next to the other.
 * - A lowercase letter is followed by a capital letter.
 * - A Latin letter is next to a non-Latin letter, such as a Cyrillic one.
 */
function isOddPair(first: Character, second: Character): boolean {
  if (!isLetter(first) || !isLetter(second))
    return placementCost(first, second) > MAX_PLACEMENT_COST;
  return isInnerCapital(first, second) || first.isNonLatinLetter !== second.isNonLatinLetter;
}

/**
 * Returns `true` if the sampled bytes, decoded with the code page `candidate`, look like ordinary
 * text in at least one of that code page's languages. This is a quick test, so `false` does not
 * prove that the code page is wrong.
 */
export function looksOrdinary(sample: Sample, candidate: Candidate): boolean {
  const { characters: table, extendsAscii } = candidate;
  if (!extendsAscii || !sample.excerpts.length || !hasFewControls(sample, table)) return false;
  const nonAscii = sample.present.filter((byte) => byte >= 0x80).map((byte) => table[byte]);
  const isRareSymbol = (each: Character): boolean =>
    !isLetter(each) &&
    (each.kind === CONTROL || each.kind === BOX_DRAWING || each.rarity > MAX_SYMBOL_RARITY);
  if (nonAscii.some(isRareSymbol)) return false;

  // Visit every pair of adjacent characters that includes a non-ASCII character, and count
  // the unusual pairs. Also collect the pairs that include a non-ASCII letter, for the
  // spelling test below. `pairs` stores them as letter IDs:
  // `[first, second, first, second, ...]`.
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
