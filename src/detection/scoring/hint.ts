// Applies the option `languages`, which lists the languages that the user expects. A text can
// contain foreign words, so the right code page may score badly in the listed languages. The
// readings are therefore ranked twice: in the listed languages (`hinted`), and in all (`plain`).
//
// A reading normally gets its probability from `hinted`. But in each of these cases, the reading
// gets at least the probability that it has in `plain`:
// - Its likeliest language in `plain` is one of the listed languages.
// - It comes first in both rankings.
// - Its probability in `plain` is above 50%, and its code page can write a listed language.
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
  // A reading's "floor" is the probability that it keeps from `plain`, and its "gain" is any
  // probability above that floor. `misfit` is the probability that no reading is right. The floors,
  // the gains and `misfit` must not add up to more than 1, so the gains are scaled down if needed.
  const misfit = Math.min(plain.misfit, hinted.misfit);
  const available = Math.max(1 - misfit - sum(entries.map(floorOf)), 0);
  const share = Math.min(available / (sum(gains) || 1), 1);
  const ranked = entries.map((entry, at) => ({
    ...entry,
    probability: floorOf(entry) + share * gains[at],
  }));
  return { ranked: ranked.sort((a, b) => b.probability - a.probability), misfit };
}
