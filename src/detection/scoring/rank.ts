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

/** A rival ties with the leader if the cost of its text is less than this much higher. */
const TIE_MARGIN = 1;
/** A rival that is this many times rarer for its language ties only if its text is better. */
const FAR_RARER = 300;
/** A rival that ties gets at least these odds, so that the leader stays below 0.94, and unsure. */
const MIN_TIE_ODDS = 0.067;
/**
 * The detector favours a code page that the input declares, for example in an HTML `meta`
 * tag. It adds this bonus to the natural logarithm of that code page's odds. The bonus
 * decides between code pages that fit equally well. It is too small to make a code page win
 * if that code page garbles several words.
 */
const DECLARATION_BONUS = 7;
/**
 * If the input declares ISO 8859-1 or windows-1252, the detector adds this bonus to the
 * natural logarithm of that code page's odds. Other declared code pages get a larger bonus.
 * These two are trusted less, because templates and editors often declare them regardless
 * of the real encoding.
 */
const LATIN1_DECLARATION_BONUS = 1.5;
/**
 * An input may declare the wrong encoding, for example in `<meta charset>`. The detector
 * suspects this if the text from another code page is more than
 * `Math.exp(MISDECLARATION_MARGIN)` times as likely. The declared code page then never gets
 * `isSure: true`.
 */
const MISDECLARATION_MARGIN = 2;
/** If the input is at least this likely to be double-byte text or binary, it gets no guess. */
const REFUSAL_PROBABILITY = 0.85;

export interface Ranking {
  /**
   * The possible decodings of the input, with the most likely one first. The list is empty if
   * no code page fits, for example because the input is binary data or Shift_JIS text.
   */
  readonly ranked: readonly { reading: Reading; language: string; probability: number }[];
  /** The probability that the input is in none of the code pages that the detector tried. */
  readonly misfit: number;
}

function priorCostOf({ best }: ScoredReading): number {
  return best.features.prior as number;
}

/**
 * Compares two ways to decode the input: `leader`, which has the best score, and `rival`.
 * Returns `log(P(leader) / P(rival))`, where P is the probability of being correct. A
 * higher result means that `rival` is less likely. The result is 0 if `rival` is `leader`.
 */
function costOfRival(rival: ScoredReading, leader: ScoredReading, evidence: Evidence): number {
  if (rival === leader) return 0;
  // A negative cost would mean that `rival` is more likely than `leader`. `leader` must stay
  // the most likely decoding, so raise a negative cost to 0.
  const cost = Math.max(weightedSum(rivalDoubt(rival, leader, evidence), DOUBT_WEIGHTS), 0);
  const isFarRarer = priorCostOf(rival) - priorCostOf(leader) > Math.log(FAR_RARER);
  const isTie = rival.textCost - leader.textCost < (isFarRarer ? 0 : TIE_MARGIN);
  return isTie ? Math.min(cost, -Math.log(MIN_TIE_ODDS)) : cost;
}

/**
 * Sorts the decodings in `scored` from most to least likely, and gives each a `cost`. The
 * cost is the negative log of its odds against `scored[0]`, so lower means more likely. If
 * the input declares its code page, as in `<meta charset>`, a bonus is subtracted from the
 * cost of that decoding.
 */
function weighRivals(
  scored: readonly ScoredReading[],
  evidence: Evidence,
): { each: ScoredReading; cost: number }[] {
  const bestTextCost = Math.min(...scored.map(({ textCost }) => textCost));
  const rivals = scored.map((each) => {
    const cost = costOfRival(each, scored[0], evidence);
    if (!each.reading.isDeclared) return { each, cost };
    // The input declares this code page, so a bonus is subtracted from its cost (lower is
    // better). But the declaration may be wrong if another code page gives clearly more natural
    // text. In that case, `floor` keeps the declared code page from winning by much: its cost
    // cannot go below -1. If its cost is already 0, the best value before any bonus, it stays
    // 0.
    const floor =
      each.textCost - bestTextCost > MISDECLARATION_MARGIN ? -Number(cost > 0) : -Infinity;
    const isLatin1 = ['windows-1252', 'iso-8859-1'].includes(each.reading.candidate.name);
    const bonus = isLatin1 ? LATIN1_DECLARATION_BONUS : DECLARATION_BONUS;
    return { each, cost: Math.max(cost - bonus, floor) };
  });
  return rivals.sort((a, b) => a.cost - b.cost);
}

/**
 * Ranks the candidate code pages by how likely each is to be the encoding of the input.
 *
 * `declared` lists the code pages that the input declares, for example in an HTML `meta`
 * tag. They get a bonus.
 *
 * To save time, a quick estimate drops unlikely code pages before the rest are scored
 * exactly. The code page `pinned` and those in `declared` are scored even if their estimate
 * is poor.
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
