// Ranks the readings of a sample, and gives each a probability. docs/contributing.md lists the rules.
import { unsupportedFamilyOf } from '../../registry/label-errors';
import { DOUBT_WEIGHTS, TEXT_WEIGHTS } from '../model/weights';
import type { Sample } from '../sampling/sampler';
import type { Candidate, CandidateSet } from './candidates';
import { combinedCost, type ScoredReading, scoreReadings } from './costs';
import { misfitDoubt, rivalDoubt, unreadableDoubt } from './doubts';
import type { Evidence } from './evidence';
import { weightedSum } from './features';
import { measureReadings } from './hypotheses';
import { type Reading, readingsOf } from './readings';

/** Two readings whose texts differ in cost by less than this, in nats, are a tie. */
const TIE_MARGIN = 1;
/** In a tie, the rival's odds against the leader are at least this, so a tie is never sure. */
const MIN_TIE_ODDS = 0.067;
/** A declared code page gains this many nats. That settles a tie, and loses to a few misread words. */
const DECLARATION_BONUS = 7;
/** Latin-1 gains only this many, because templates and editors declare it whatever the text is in. */
const LATIN1_DECLARATION_BONUS = 1.5;
/** A declared code page is never sure if its text costs this many nats more than another reading's. */
const MISDECLARATION_MARGIN = 2;
/** If the input is at least this likely to be double-byte text or binary, it gets no guess. */
const REFUSAL_PROBABILITY = 0.8;

export interface Ranking {
  /** The likeliest comes first. The list is empty if the input is not text that we can read. */
  readonly ranked: readonly { reading: Reading; language: string; probability: number }[];
  /** The probability that the right code page is not among the candidates. */
  readonly misfit: number;
}

/** Returns the cost of the doubt that `rival` is right. For the leader itself, that is 0. */
function costOfRival(rival: ScoredReading, leader: ScoredReading, evidence: Evidence): number {
  if (rival === leader) return 0;
  // A rival can at most draw level with the leader.
  const cost = Math.max(weightedSum(rivalDoubt(rival, leader, evidence), DOUBT_WEIGHTS), 0);
  const isTie = rival.textCost - leader.textCost < TIE_MARGIN;
  return isTie ? Math.min(cost, -Math.log(MIN_TIE_ODDS)) : cost;
}

/** Returns the readings, each with the cost of its being right. The lowest cost comes first. */
function weighRivals(
  scored: readonly ScoredReading[],
  evidence: Evidence,
): { each: ScoredReading; cost: number }[] {
  const bestTextCost = Math.min(...scored.map(({ textCost }) => textCost));
  const rivals = scored.map((each) => {
    const cost = costOfRival(each, scored[0], evidence);
    if (!each.reading.isDeclared) return { each, cost };
    // A doubtful declaration can still bring its code page level with the leader, or just ahead of it.
    const floor =
      each.textCost - bestTextCost > MISDECLARATION_MARGIN ? -Number(cost > 0) : -Infinity;
    const isLatin1 = ['windows-1252', 'iso-8859-1'].includes(each.reading.candidate.name);
    const bonus = isLatin1 ? LATIN1_DECLARATION_BONUS : DECLARATION_BONUS;
    return { each, cost: Math.max(cost - bonus, floor) };
  });
  return rivals.sort((a, b) => a.cost - b.cost);
}

/** The `declared` code pages get a bonus. They and the `pinned` one are always measured in full. */
export function rank(
  candidates: CandidateSet,
  declared: readonly Candidate[],
  sample: Sample,
  evidence: Evidence,
  pinned?: Candidate,
): Ranking {
  const measured = measureReadings(
    readingsOf(candidates, declared, sample, pinned),
    sample,
    evidence,
  );
  const scored = scoreReadings(measured.readings, TEXT_WEIGHTS);
  const [leader] = scored;
  if (!leader) return { ranked: [], misfit: 0 };
  const rivals = weighRivals(scored, evidence);

  const unreadable = combinedCost(
    measured.unreadable.map((each) => weightedSum(each, TEXT_WEIGHTS)),
  );
  const declaresCjk = !!sample.declared && unsupportedFamilyOf(sample.declared) === 'cjk';
  const unreadableCost =
    weightedSum(unreadableDoubt(unreadable, leader), DOUBT_WEIGHTS) -
    (declaresCjk ? DECLARATION_BONUS : 0);
  const knownCost = combinedCost([...rivals.map(({ cost }) => cost), unreadableCost]);
  if (Math.exp(knownCost - unreadableCost) >= REFUSAL_PROBABILITY) return { ranked: [], misfit: 0 };

  const misfitCost = weightedSum(misfitDoubt(rivals[0].each, evidence), DOUBT_WEIGHTS);
  const totalCost = combinedCost([knownCost, misfitCost]);
  return {
    ranked: rivals.map(({ each: { reading, tag }, cost }) => ({
      reading,
      language: tag,
      probability: Math.exp(totalCost - cost),
    })),
    misfit: Math.exp(totalCost - misfitCost),
  };
}
