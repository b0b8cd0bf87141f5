// Applies the `languages` option. Text in one language can contain foreign words, so scoring it
// only in the caller's languages could lower the probability of the right code page. `withHint`
// therefore keeps plausible guesses from losing probability.
import { model } from '../model/languages';
import { sum } from '../model/sum';
import type { Ranking } from './rank';

type RankedReading = Ranking['ranked'][number];

/** A guess with a probability above this value is more likely than all other guesses together. */
const MAJORITY = 0.5;

/**
 * Combines two rankings of code pages. `hinted` was scored only in `tags`, the languages that the
 * caller named. `plain` was scored in all languages.
 *
 * The result follows `hinted`, but a guess never falls below its probability in `plain` if:
 * - its text appears to be in one of the named languages, or
 * - it comes first in both rankings, or
 * - its probability in `plain` is over 50%, and its code page can write a named language.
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
  // The probabilities must not add up to more than 1. So first reserve each guess's minimum, and
  // the probability that no guess is right (`misfit`). Then scale `gains` down to fit the rest.
  const misfit = Math.min(plain.misfit, hinted.misfit);
  const available = Math.max(1 - misfit - sum(entries.map(floorOf)), 0);
  const share = Math.min(available / (sum(gains) || 1), 1);
  const ranked = entries.map((entry, at) => ({
    ...entry,
    probability: floorOf(entry) + share * gains[at],
  }));
  return { ranked: ranked.sort((a, b) => b.probability - a.probability), misfit };
}
