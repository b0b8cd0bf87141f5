// Applies the detector's `languages` option, with which the caller names the expected
// languages.
//
// Scoring the input only in those languages could hurt the right code page, because a text
// can contain foreign words. So the code pages are ranked twice: in the expected languages,
// and in all languages. `withHint` combines the two rankings.
import { model } from '../model/languages';
import { sum } from '../model/sum';
import type { Ranking } from './rank';

type RankedReading = Ranking['ranked'][number];

/** A guess with a probability above this value is more likely than all other guesses together. */
const MAJORITY = 0.5;

/**
 * Combines two rankings of the code pages for one input. `tags` lists the languages that
 * the caller expects. The ranking `hinted` assumes that the text is in one of those
 * languages. The ranking `plain` allows any language.
 *
 * The result is based on the probabilities in `hinted`. However, a code page keeps at least
 * its probability from `plain` in each of these cases:
 * - The text that it decodes appears to be in one of the expected languages.
 * - It is the best code page in both rankings.
 * - Its probability in `plain` is over 50%, and it is suitable for an expected language.
 */
export function withHint(plain: Ranking, hinted: Ranking, tags: readonly string[]): Ranking {
  if (!hinted.ranked.length) return plain;
  const keyOf = ({ reading }: RankedReading): unknown => reading.candidate;
  const canWrite = ({ reading }: RankedReading): boolean =>
    model().languages.some(({ tag }, at) => reading.priors[at] > 0 && tags.includes(tag));
  const isProtected = (entry: RankedReading, place: number): boolean =>
    tags.includes(entry.language) ||
    (place === 0 && keyOf(entry) === keyOf(hinted.ranked[0])) ||
    (entry.probability > MAJORITY && canWrite(entry));
  const kept = new Map(plain.ranked.filter(isProtected).map((entry) => [keyOf(entry), entry]));
  const floorOf = (entry: RankedReading): number => kept.get(keyOf(entry))?.probability ?? 0;

  const entries = [
    ...new Map([...kept, ...hinted.ranked.map((each) => [keyOf(each), each] as const)]).values(),
  ];
  const gains = entries.map((entry) => Math.max(entry.probability - floorOf(entry), 0));
  // The probabilities must not add up to more than 1. Two amounts are reserved first:
  // - `floorOf(entry)`, the minimum probability of each guess
  // - `misfit`, the probability that no guess is right
  // `gains` has the amount by which each guess exceeds its minimum. If the gains add up to
  // more than is still `available`, they are all scaled down by the same factor.
  const misfit = Math.min(plain.misfit, hinted.misfit);
  const available = Math.max(1 - misfit - sum(entries.map(floorOf)), 0);
  const share = Math.min(available / (sum(gains) || 1), 1);
  const ranked = entries.map((entry, at) => ({
    ...entry,
    probability: floorOf(entry) + share * gains[at],
  }));
  return { ranked: ranked.sort((a, b) => b.probability - a.probability), misfit };
}
