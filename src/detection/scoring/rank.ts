// Turns costs into confidence. A reading must beat its rivals where they differ from it, must fit in
// itself, and must beat what we cannot read.
import { familyOf } from '../../registry/label-errors';
import type { Sample } from '../sampling/sampler';
import type { Candidate, CandidateSet } from './candidates';
import { hasFewControls, raritiesOf } from './costs';
import type { Evidence } from './evidence';
import { oddsOfMisfit, unreadableCosts } from './fit';
import { type Reading, readingsOf } from './readings';
import { Family, type Weighed } from './weigh';

/** Pairs overlap, and no text is quite like the model's, so a lead is divided by this. */
const CAUTION = 1.4;
/** And by this much more if it rests on one context: a single name may be from anywhere. */
const CAUTION_FOR_ONE = 1;
/**
 * Much text that only a pool explains is in a language that we lack, whose habits would pass for
 * evidence. Its lead is divided by up to this much more, and by half that at so many pairs.
 */
const CAUTION_FOR_POOL = 3;
const POOLED_PAIRS = 30;
/** How common a page is needs no such caution, so this much of it counts again, short of changing places. */
const COMMONER = 0.28;
/** But a rival whose text costs less than this much more stays within this lead, which is not sure. */
const AS_WELL = 2;
const UNSURE = 2.7;
/** What a declaration is worth after that: it settles a tie, and loses to a few misread words. */
const DECLARED = 5;
/** A declared page is not sure if its text costs this much more than another's. */
const MISDECLARED = 6;
/** With fewer double-byte characters in a row, such an encoding is a doubt, and no reason to refuse. */
const MIN_DOUBLES = 2;
/** From these odds of a misfit on, other pages are worth trying. Beyond the highest, all is doubt. */
const BAD_FIT = 0.08;
const WORST_FIT = 3;

interface Ranking {
  /** Likeliest first; none if the input is more likely no text that we can read. */
  readonly ranked: readonly { reading: Reading; language: string; probability: number }[];
  readonly fitsBadly: boolean;
}

/** How far the leader is ahead of a rival, for how much evidence parts them. */
function leadOver(rival: Weighed, leader: Weighed, { contexts, low, high }: Evidence): number {
  const [ours, theirs] = [leader, rival].map(({ reading }) => reading.candidate.codePoints);
  let parting = 0;
  for (const { bytes } of [low, high])
    for (const byte of bytes) if (ours[byte] !== theirs[byte]) parting += contexts[byte];
  const pooled = leader.language.tag === 'und' ? high.pairs.length : 0;
  const caution =
    (CAUTION + CAUTION_FOR_ONE / Math.max(parting, 1)) *
    (1 + (CAUTION_FOR_POOL * pooled) / (pooled + POOLED_PAIRS));
  const [common, other] = [leader, rival].map(({ reading }) =>
    reading.priors.reduce((sum, prior) => sum + prior),
  );
  const [gap, commoner] = [rival.cost - leader.cost, Math.log(common / other)];
  const lead = Math.max(gap / caution + COMMONER * commoner, gap / caution / 2);
  const readsAsWell = rival.textCost - leader.textCost < AS_WELL;
  if (!rival.reading.isDeclared) return readsAsWell ? Math.min(lead, UNSURE) : lead;
  const isMisdeclared = rival.textCost - leader.textCost > MISDECLARED;
  return Math.max(
    (readsAsWell ? Math.min(lead, UNSURE) : lead) - DECLARED,
    isMisdeclared ? -1 : -Infinity,
  );
}

export function rank(
  field: CandidateSet,
  declared: readonly Candidate[],
  sample: Sample,
  evidence: Evidence,
): Ranking {
  const readings = readingsOf(field, declared, sample);
  const rarities = raritiesOf(evidence);
  const families = [true, false]
    .map((isAscii) => readings.filter((reading) => reading.isAscii === isAscii))
    .map((members) => members[0] && new Family(members, sample, evidence, rarities));
  const weighed = families.flatMap((family) => family?.weigh() ?? []);
  const [leader] = weighed.sort((a, b) => a.cost - b.cost);
  const [doubleByte, random] = unreadableCosts(
    families[0]?.plainCost ?? Infinity,
    rarities,
    evidence,
    !hasFewControls(sample),
  );
  const declaresCjk = !!sample.declared && familyOf(sample.declared) === 'cjk';
  const unreadable = Math.min(doubleByte - (declaresCjk ? 2 * DECLARED : 0), random);
  const isRefusable = declaresCjk || evidence.doubles >= MIN_DOUBLES;
  if (!leader || (isRefusable ? unreadable : random) < leader.cost)
    return { ranked: [], fitsBadly: false };

  const rivals = weighed
    .map((each) => ({ each, odds: Math.exp(-leadOver(each, leader, evidence)) }))
    .sort((a, b) => b.odds - a.odds);
  const best = rivals[0].each;
  const misfit =
    oddsOfMisfit(best, rarities, evidence) / Math.exp(best.reading.isDeclared ? DECLARED : 0);
  const others = Math.exp(Math.min(leader.cost - unreadable, 0) / CAUTION);
  const total =
    rivals.reduce((sum, { odds }) => sum + odds, others) * (1 + Math.min(misfit, WORST_FIT));
  return {
    ranked: rivals.map(({ each, odds }) => ({
      reading: each.reading,
      language: each.tag,
      probability: odds / total,
    })),
    fitsBadly: misfit > BAD_FIT,
  };
}
