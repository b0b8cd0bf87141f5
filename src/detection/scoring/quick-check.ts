// A cheap test of whether some text looks ordinary in one code page. It takes a small fraction of
// the time that ranking all code pages takes. It may reject good text, because the caller then ranks
// the code pages. It should not accept text that clearly reads better in another code page.
import type { Character } from '../model/characters';
import { BOX_DRAWING, CONTROL, LOWERCASE, UPPERCASE } from '../model/format';
import { type LanguageModel, model, NOT_A_LETTER } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import type { Candidate } from './candidates';
import { placementCost } from './layout';
import { hasFewControls } from './readings';

// The costs below are in nats, and the rarities are in steps of `RARITY_STEP`.
/** A non-ASCII letter that is rarer than this in a language rules that language out. */
const MAX_LETTER_RARITY = 30;
/** A non-ASCII symbol that is rarer than this fails the test. */
const MAX_SYMBOL_RARITY = 44;
/** A symbol is misplaced if its position beside a neighbouring character costs more than this. */
const MAX_PLACEMENT_COST = 2;
/** At most this share of the adjacent pairs may be odd, as `isOddPair` defines it. */
const MAX_ODD_SHARE = 0.04;
/** The adjacent pairs may cost at most this on average. In typical text, the average is negative. */
const MAX_MEAN_PAIR_COST = -0.3;

function isLetter({ letterId }: Character): boolean {
  return letterId !== NOT_A_LETTER;
}

/** Returns `true` for a misplaced symbol, a capital inside a word, or a change of script in a word. */
function isOddPair(first: Character, second: Character): boolean {
  if (!isLetter(first) || !isLetter(second))
    return placementCost(first, second) > MAX_PLACEMENT_COST;
  const isInnerCapital = first.hasCase && first.kind === LOWERCASE && second.kind === UPPERCASE;
  return isInnerCapital || first.isNonLatinLetter !== second.isNonLatinLetter;
}

/** Returns `true` if the sample, decoded in the code page, looks like ordinary text in some language. */
export function looksOrdinary(sample: Sample, candidate: Candidate): boolean {
  const { characters: table, extendsAscii } = candidate;
  if (!extendsAscii || !sample.excerpts.length || !hasFewControls(sample, table)) return false;
  const nonAscii = sample.present.filter((byte) => byte >= 0x80).map((byte) => table[byte]);
  const isRareSymbol = (each: Character): boolean =>
    !isLetter(each) &&
    (each.kind === CONTROL || each.kind === BOX_DRAWING || each.rarity > MAX_SYMBOL_RARITY);
  if (nonAscii.some(isRareSymbol)) return false;

  // `pairs` has the two letter IDs of each adjacent pair that has a non-ASCII letter.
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
