// Ranks the "readings" of the input, which are the texts that the code pages give for it, and gives
// each a probability. docs/contributing.md describes the scoring rules.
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

/**
 * Two decodings of the input are a tie if their texts differ in cost by less than this, in nats.
 */
const TIE_MARGIN = 1;
/**
 * A decoding that ties with the best one gets at least this fraction of the best one's probability.
 * This keeps the confidence below 0.95, so a tie is not reported as sure. An encoding declared in
 * the input can still decide the tie.
 */
const MIN_TIE_ODDS = 0.067;
/**
 * The bonus, in nats, for a code page that the input declares, for example in an HTML `meta` tag.
 * The bonus is enough to decide a tie, but a few garbled words outweigh it.
 */
const DECLARATION_BONUS = 7;
/**
 * The bonus, in nats, when the input declares ISO 8859-1 or windows-1252. The bonus is small,
 * because templates and editors often declare these two regardless of the real encoding.
 */
const LATIN1_DECLARATION_BONUS = 1.5;
/**
 * A declared encoding is suspect if another code page gives text that scores better by more than
 * this many nats. The declared code page is then never reported as sure.
 */
const MISDECLARATION_MARGIN = 2;
/** If the input is at least this likely to be double-byte text or binary, it gets no guess. */
const REFUSAL_PROBABILITY = 0.8;

export interface Ranking {
  /** The likeliest comes first. The list is empty if the input is not text that we can read. */
  readonly ranked: readonly { reading: Reading; language: string; probability: number }[];
  /** The probability that the right code page is not among the candidates. */
  readonly misfit: number;
}

/**
 * Returns the negative log odds that `rival` is the right decoding instead of `leader`, the
 * decoding with the best score. The result is 0 if the two are the same.
 */
function costOfRival(rival: ScoredReading, leader: ScoredReading, evidence: Evidence): number {
  if (rival === leader) return 0;
  // Limit the cost to 0 or more, so that `rival` never becomes more likely than `leader`.
  const cost = Math.max(weightedSum(rivalDoubt(rival, leader, evidence), DOUBT_WEIGHTS), 0);
  const isTie = rival.textCost - leader.textCost < TIE_MARGIN;
  return isTie ? Math.min(cost, -Math.log(MIN_TIE_ODDS)) : cost;
}

/**
 * Gives each decoding in `scored` its final cost, relative to `scored[0]`. The cost includes a
 * bonus for a code page that the input declares. Returns the most likely decoding first.
 */
function weighRivals(
  scored: readonly ScoredReading[],
  evidence: Evidence,
): { each: ScoredReading; cost: number }[] {
  const bestTextCost = Math.min(...scored.map(({ textCost }) => textCost));
  const rivals = scored.map((each) => {
    const cost = costOfRival(each, scored[0], evidence);
    if (!each.reading.isDeclared) return { each, cost };
    // The declaration may be wrong if another code page gives clearly better text. `floor` then
    // limits the bonus, so that the declared code page can win only narrowly: by 1 nat at most. If
    // it already has the best cost (0), it gets no bonus.
    const floor =
      each.textCost - bestTextCost > MISDECLARATION_MARGIN ? -Number(cost > 0) : -Infinity;
    const isLatin1 = ['windows-1252', 'iso-8859-1'].includes(each.reading.candidate.name);
    const bonus = isLatin1 ? LATIN1_DECLARATION_BONUS : DECLARATION_BONUS;
    return { each, cost: Math.max(cost - bonus, floor) };
  });
  return rivals.sort((a, b) => a.cost - b.cost);
}

/**
 * Ranks the candidate code pages by how likely each is for the input. `declared` has the code pages
 * that the input names for itself, which get a bonus. The `declared` code pages and `pinned` are
 * fully scored even if a quick estimate would drop them.
 */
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
