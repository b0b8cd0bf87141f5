// Ranks the code pages for an input, and gives each a probability. verdict/analyze.ts asks for this
// only if fixed byte patterns, such as a BOM, do not settle the encoding.
//
// Each rule is explained in the file that owns it:
//
// - evidence.ts and literals.ts: what counts as evidence.
// - usage.ts and candidates.ts: how common each code page is, and which languages it can write.
// - estimates.ts: which readings are scored in full, and in which languages.
// - features.ts: the measurements whose weighted sum is a cost, and the three kinds of doubt that
//   lower the confidence in the leader.
// - unreadable.ts: the cost of the input as CJK text and as random bytes.
// - This file: ties, the bonus for a declared code page, and when there is no guess.
// - hint.ts: the option `languages`.
// - verdict/code-pages.ts: when the rare code pages are tried, and further cases in which a guess
//   is never sure.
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
 * A rival ties with the leader if its `textCost` exceeds the leader's by less than this many nats.
 * `textCost` is a reading's cost without regard to how common its code page and language are.
 */
const TIE_MARGIN = 1;
/**
 * A rival is "far rarer" if the leader's code page and language are over this many times as common
 * as the rival's. A far rarer rival ties only if its `textCost` is lower than the leader's.
 */
const FAR_RARER = 300;
/**
 * Either of two tied readings could be right. So a rival that ties gets at least the leader's
 * probability times this value. The leader's probability then stays below 0.94, so the guess is not
 * sure. Only the bonus for a declared code page can still make the guess sure.
 */
const MIN_TIE_ODDS = 0.067;
/**
 * The cost of an encoding that the input declares, as in `<meta charset>`, falls by this many nats.
 * That decides between equally good readings, but a few garbled words outweigh it.
 */
const DECLARATION_BONUS = 7;
/** Latin-1 gets a smaller bonus, because templates often declare it whatever the encoding is. */
const LATIN1_DECLARATION_BONUS = 1.5;
/**
 * A declaration is suspect if its reading's `textCost` exceeds the lowest `textCost` by more than
 * this many nats. `weighRivals` then limits the declaration's bonus.
 */
const MISDECLARATION_MARGIN = 2;
/** There is no guess if CJK text and random bytes together are at least this probable. */
const REFUSAL_PROBABILITY = 0.85;

export interface Ranking {
  /** The most likely reading is first. The list is empty if the input gets no guess. */
  readonly ranked: readonly { reading: Reading; language: string; probability: number }[];
  /**
   * The probability that all the readings are wrong, although the input is neither CJK text nor
   * random bytes. It is 0 if `ranked` is empty.
   */
  readonly misfit: number;
}

function priorCostOf({ best }: ScoredReading): number {
  return best.features.prior as number;
}

/** Returns `log(P(leader) / P(rival))`. It is never negative, so the leader stays in front. */
function costOfRival(rival: ScoredReading, leader: ScoredReading, evidence: Evidence): number {
  if (rival === leader) return 0;
  const cost = Math.max(weightedSum(rivalDoubt(rival, leader, evidence), DOUBT_WEIGHTS), 0);
  const isFarRarer = priorCostOf(rival) - priorCostOf(leader) > Math.log(FAR_RARER);
  const isTie = rival.textCost - leader.textCost < (isFarRarer ? 0 : TIE_MARGIN);
  return isTie ? Math.min(cost, -Math.log(MIN_TIE_ODDS)) : cost;
}

/** Returns each reading with its `costOfRival`, lowest first. A declared reading gets a bonus. */
function weighRivals(
  scored: readonly ScoredReading[],
  evidence: Evidence,
): { each: ScoredReading; cost: number }[] {
  const bestTextCost = Math.min(...scored.map(({ textCost }) => textCost));
  const rivals = scored.map((each) => {
    const cost = costOfRival(each, scored[0], evidence);
    if (!each.reading.isDeclared) return { each, cost };
    // If another reading has a clearly lower `textCost`, the declaration may be wrong. The bonus
    // must then not make the guess sure, so `floor` limits it. Costs here are relative to the
    // leader, whose cost is 0. A cost of 0 stays 0, and a higher cost may fall only as far as -1.
    const floor =
      each.textCost - bestTextCost > MISDECLARATION_MARGIN ? -Number(cost > 0) : -Infinity;
    const isLatin1 = ['windows-1252', 'iso-8859-1'].includes(each.reading.candidate.name);
    const bonus = isLatin1 ? LATIN1_DECLARATION_BONUS : DECLARATION_BONUS;
    return { each, cost: Math.max(cost - bonus, floor) };
  });
  return rivals.sort((a, b) => a.cost - b.cost);
}

/**
 * Ranks the readings that `candidates` give for the input. To save time, a reading is normally
 * dropped if a quick estimate of its cost is poor.
 *
 * @param declared The code pages that the input declares. A poor estimate does not drop them.
 * @param pinned One more code page that must be scored even if its estimate is poor.
 */
export function rank(
  candidates: CandidateSet,
  declared: readonly Candidate[],
  sample: Sample,
  evidence: Evidence,
  pinned?: Candidate,
): Ranking {
  const readings = readingsOf(candidates, declared, sample, pinned);
  const measured = measureReadings(readings, sample, evidence);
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
