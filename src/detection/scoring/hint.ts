// Applies the option `languages`, which lists the languages that the user expects. A text can
// contain foreign words, so scoring it only in those languages could hurt the right code page. The
// readings are therefore ranked twice: in the listed languages (`hinted`), and in all (`plain`).
//
// The result follows `hinted`. But a reading keeps at least its probability from `plain` if:
// - its likeliest language in `plain` is a listed one, or
// - it ranks first in both rankings, or
// - its probability in `plain` is above 50%, and its code page can write a listed language.
import { model } from '../model/languages';
import { sum } from '../model/sum';
import type { Ranking } from './rank';

type RankedReading = Ranking['ranked'][number];

const MAJORITY = 0.5;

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
  // The probabilities must not add up to more than 1. Two amounts are reserved first: the
  // probability that each reading keeps from `plain` (its floor), and the probability that no
  // reading is right (`misfit`). The gains above the floors are scaled down to fit the rest.
  const misfit = Math.min(plain.misfit, hinted.misfit);
  const available = Math.max(1 - misfit - sum(entries.map(floorOf)), 0);
  const share = Math.min(available / (sum(gains) || 1), 1);
  const ranked = entries.map((entry, at) => ({
    ...entry,
    probability: floorOf(entry) + share * gains[at],
  }));
  return { ranked: ranked.sort((a, b) => b.probability - a.probability), misfit };
}
