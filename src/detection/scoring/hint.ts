// Applies the `languages` option. Text in one language also has foreign words, so ranking in that
// language alone could lower the right guess. `withHint` therefore protects the plausible ones.
import { model } from '../model/languages';
import { sum } from '../model/sum';
import type { Ranking } from './rank';

type RankedReading = Ranking['ranked'][number];

/** A reading above this probability is likelier than all the others together. */
const MAJORITY = 0.5;

/**
 * Combines the ranking in all languages with the ranking in the hinted ones. A reading keeps at
 * least its `plain` probability in three cases:
 * - it seems to be in a hinted language;
 * - it comes first in both rankings;
 * - it is likelier than all the others together, and its code page can write a hinted language.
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
  // The gains share what the floors and the misfit leave over.
  const misfit = Math.min(plain.misfit, hinted.misfit);
  const available = Math.max(1 - misfit - sum(entries.map(floorOf)), 0);
  const share = Math.min(available / (sum(gains) || 1), 1);
  const ranked = entries.map((entry, at) => ({
    ...entry,
    probability: floorOf(entry) + share * gains[at],
  }));
  return { ranked: ranked.sort((a, b) => b.probability - a.probability), misfit };
}
