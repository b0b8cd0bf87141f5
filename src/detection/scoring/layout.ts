// The measurements that do not depend on the language: where symbols stand, how capitals are used,
// and whether lines, quotation marks and brackets match.
import type { Character, CharacterTable } from '../model/characters';
import {
  BOX_DRAWING,
  KIND_COUNT,
  LONE_LETTER_PENALTY,
  LOWERCASE,
  SPACE,
  UPPERCASE,
} from '../model/format';
import { NOT_A_LETTER } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import type { Candidate } from './candidates';
import { BITS, type EvidencePart, GAP, INPUT_EDGE, INPUT_EDGE_WEIGHT, MASK } from './evidence';

/** The usual share of capitals, at the start of a word and after another capital. */
const USUAL_CAPITAL_SHARE = 0.2;
/** That usual share counts as much as this many letters of the text itself. */
const USUAL_CAPITAL_WEIGHT = 3;
/** The nth letter that is seen beside one symbol counts n to the power of minus this. */
const REPEATED_PLACEMENT_DECAY = 2 / 3;
/** The cost, in nats, of a lowercase letter after two capitals, as in MÅller. */
const LATE_LOWERCASE_PENALTY = 3;

const DECAY = /* @__PURE__ */ Array.from(
  { length: 32 },
  (_, seen) => (seen + 1) ** -REPEATED_PLACEMENT_DECAY,
);
const QUOTES = /* @__PURE__ */ Array.from('«»‹›“”„‚‘', (char) => char.charCodeAt(0));
const APOSTROPHE = 0x2019;

/** Scratch memory: how many letters each symbol has had after it, and then before it. */
const lettersBeside = /* @__PURE__ */ new Uint16Array(2 << BITS);

function isLetter({ letterId }: Character): boolean {
  return letterId !== NOT_A_LETTER;
}

/** Of two symbols, the one with the higher rank decides. The training text has no box drawing. */
function rankOf({ kind, rarity }: Character): number {
  return kind === BOX_DRAWING ? 0xff : rarity;
}

/** Returns the cost of two adjacent characters. */
export function placementCost(first: Character, second: Character): number {
  if (isLetter(first) && isLetter(second)) return 0;
  const secondDecides = !isLetter(second) && (isLetter(first) || rankOf(second) > rankOf(first));
  return secondDecides ? second.placement[first.kind] : first.placement[KIND_COUNT + second.kind];
}

/** Returns the cost of what pairs cannot show: a symbol inside a word, or a letter that stands alone. */
export function contextCost(table: CharacterTable, context: number): number {
  const before = context >> (2 * BITS);
  const after = context & MASK;
  const middle = table[(context >> BITS) & MASK];
  const letters = Number(isLetter(table[before])) + Number(isLetter(table[after]));
  if (!isLetter(middle)) return letters === 2 ? middle.placement[2 * KIND_COUNT] : 0;
  // The word may go on beyond a gap, or beyond the edge of the input.
  if (letters > 0 || before === GAP || after === GAP) return 0;
  const isAtEdge = before === INPUT_EDGE || after === INPUT_EDGE;
  return LONE_LETTER_PENALTY * (isAtEdge ? INPUT_EDGE_WEIGHT : 1);
}

/** Returns the cost of a mix of capitals and lowercase letters. Any consistent habit is cheap. */
function caseMixCost(capitals: number, lowercase: number): number {
  const total = capitals + lowercase;
  const share =
    (capitals + USUAL_CAPITAL_WEIGHT * USUAL_CAPITAL_SHARE) / (total + USUAL_CAPITAL_WEIGHT);
  const learningCost = Math.log(1 + total / USUAL_CAPITAL_WEIGHT) / 2;
  return learningCost - capitals * Math.log(share) - lowercase * Math.log(1 - share);
}

/** Adds up the layout features of parts of the evidence. `TextFeatures` describes the fields. */
export class LayoutTally {
  placement: number;
  scriptChanges: number;
  innerCapitals: number;
  brokenLines: number;
  /** Counts of lowercase letters and capitals at the start of a word, and then after a capital. */
  private readonly cases: number[];

  /** Starts with the totals of `base`, or with zeros. */
  constructor(base?: LayoutTally) {
    this.placement = base?.placement ?? 0;
    this.scriptChanges = base?.scriptChanges ?? 0;
    this.innerCapitals = base?.innerCapitals ?? 0;
    this.brokenLines = base?.brokenLines ?? 0;
    this.cases = base?.cases.slice() ?? [0, 0, 0, 0];
  }

  get letterCase(): number {
    const [lowercaseStarts, capitalStarts, lowercaseAfter, capitalsAfter] = this.cases;
    return caseMixCost(capitalStarts, lowercaseStarts) + caseMixCost(capitalsAfter, lowercaseAfter);
  }

  add(table: CharacterTable, { pairs, weights, contexts }: EvidencePart): this {
    lettersBeside.fill(0);
    for (let at = 0; at < pairs.length; at++) this.addPair(table, pairs[at], weights[at]);
    for (let at = 0; at < contexts.length; at++) this.addContext(table, contexts[at]);
    return this;
  }

  private addPair(table: CharacterTable, pair: number, weight: number): void {
    const first = table[pair >> BITS];
    const second = table[pair & MASK];
    if (second.hasCase && !isLetter(first)) this.cases[second.kind] += weight;
    else if (second.hasCase && first.kind === UPPERCASE) this.cases[second.kind + 2] += weight;
    else if (second.kind === UPPERCASE && first.hasCase) this.innerCapitals += weight;

    if (isLetter(first) && isLetter(second)) {
      if (first.isNonLatinLetter !== second.isNonLatinLetter) this.scriptChanges += weight;
      return;
    }
    let decayed = weight;
    if (isLetter(first) || isLetter(second)) {
      // A text that has put a symbol beside one letter will put it beside others too.
      const slot = isLetter(second) ? pair >> BITS : (1 << BITS) | (pair & MASK);
      decayed *= DECAY[Math.min(lettersBeside[slot]++, DECAY.length - 1)];
    }
    this.placement += decayed * placementCost(first, second);
    if (first.rightLines !== second.leftLines) this.brokenLines += decayed;
  }

  private addContext(table: CharacterTable, context: number): void {
    this.placement += contextCost(table, context);
    const before = table[context >> (2 * BITS)];
    const middle = table[(context >> BITS) & MASK];
    const after = table[context & MASK];
    const followsCapitals = before.kind === UPPERCASE && middle.kind === UPPERCASE;
    if (followsCapitals && after.hasCase && after.kind === LOWERCASE)
      this.placement += LATE_LOWERCASE_PENALTY;
  }
}

/** Returns the feature `unpairedBrackets`. The variants of EBCDIC differ most in their brackets. */
export function bracketImbalance({ codePoints }: Candidate, { present, counts }: Sample): number {
  const countOf = (bracket: string): number =>
    counts[present.find((byte) => codePoints[byte] === bracket.charCodeAt(0)) ?? -1] ?? 0;
  const unpaired = Math.abs(countOf('[') - countOf(']')) + Math.abs(countOf('{') - countOf('}'));
  return unpaired / (1 + unpaired);
}

/** A letter that is misread as a quotation mark touches a word, and has no partner. */
export function hasUnpairedQuotes(
  { codePoints, characters: table }: Candidate,
  { bytes, contexts }: EvidencePart,
): boolean {
  const quotes = bytes.filter((byte) => QUOTES.includes(codePoints[byte]));
  if (!quotes.length) return false;
  let [opens, closes, touchesWord] = [false, false, false];
  for (const context of contexts) {
    if (!quotes.includes((context >> BITS) & MASK)) continue;
    const [before, after] = [table[context >> (2 * BITS)], table[context & MASK]];
    touchesWord ||= isLetter(before) || isLetter(after);
    opens ||= !isLetter(before) && after.kind !== SPACE;
    closes ||= !isLetter(after) && before.kind !== SPACE;
  }
  // The apostrophe also serves as a closing quotation mark.
  closes ||= bytes.some((byte) => codePoints[byte] === APOSTROPHE);
  return touchesWord && !(opens && closes);
}
