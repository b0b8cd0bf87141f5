// What evidence costs when it is read through one page: the lower, the more it is like text.
// A cost is in nats: the negative natural logarithm of a probability.
import { asciiCharacters, type Character } from '../model/characters';
import { CAPITAL, CONTROL, KINDS, LONE_LETTER, RARITY_STEP, SMALL, SPACE } from '../model/format';
import { EDGE, type Language, model, wordKey } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import { BITS, CUT, type Evidence, INPUT_EDGE, MASK, type Part } from './evidence';

export type Characters = readonly Character[];
/** For each byte, its cost by its rarity. */
export type Rarities = readonly Float32Array[];

/** Text has hardly any controls. */
const MAX_CONTROLS = 0.05;
/** A text's own characters predict its next as well as its language does once it is this long. */
const HABIT = 200;
/** Contexts beyond this many are no further evidence for a byte. */
const MAX_CONTEXTS = 40;
const RARITIES = 100;
/** What no word has: a change of script, a capital after a small letter, one letter three times. */
const OTHER_SCRIPT = 7;
const INNER_CAPITAL = 6;
const TRIPLED = 6;
/** What few words have: a small letter after two capitals. */
const TWO_CAPITALS = 3;
/** A box line whose arm meets no other. */
const BROKEN_LINE = 2;
/** The usual share of capitals at a word's start and after a capital, and how many letters that is worth. */
const CAPITAL_STARTS = 0.25;
const CAPITAL_RUNS = 0.15;
const CASE_HABIT = 3;
/** For each doubling of the brackets that do not close, up to a limit: mainframes also end numbers so. */
const OPEN_BRACKETS = 3;
const MAX_OPEN_BRACKETS = 6;
/** For quotes that only open, or only close. */
const OPEN_QUOTES = 4;
const QUOTES = /* @__PURE__ */ Array.from('«»‹›“”„‚‘', (char) => char.charCodeAt(0));

/** How much the place of a sign beside a letter counts the first time, the second, and so on. */
const FADING = /* @__PURE__ */ Array.from({ length: 32 }, (_, before) => (before + 1) ** (-2 / 3));

const besideLetters = /* @__PURE__ */ new Uint16Array(2 << BITS);
const repeats: Float32Array[] = [];

/**
 * By rarity, the cost of a character in so many contexts. A text that has used one will use it
 * again, so a rare character is dear the first time and cheap after that (a Pólya urn).
 */
function costsOfRepeats(contexts: number): Float32Array {
  const count = Math.min(contexts, MAX_CONTEXTS);
  while (repeats.length <= count) {
    const before = repeats.length - 1;
    const next = (cost: number, rarity: number): number =>
      cost - Math.log(HABIT * Math.exp(-RARITY_STEP * rarity) + before);
    repeats.push(repeats[before]?.map(next) ?? new Float32Array(RARITIES));
  }
  return repeats[count];
}

export function raritiesOf({ contexts }: Evidence): Rarities {
  const rarities: Float32Array[] = [];
  for (let byte = 0; byte < 256; byte++) rarities.push(costsOfRepeats(contexts[byte]));
  return rarities;
}

/** Shows whether a page's reading is worth any more thought. */
export function hasFewControls(
  { counts, present, length }: Sample,
  page: Characters = asciiCharacters(),
): boolean {
  let controls = 0;
  for (const byte of present) if (page[byte].kind === CONTROL) controls += counts[byte];
  return controls <= MAX_CONTROLS * length;
}

/** The cost of which characters there are, with no regard to their order. */
export function rarityCost(
  page: Characters,
  bytes: readonly number[],
  byByte: Rarities,
  { rarities }: Language,
): number {
  let cost = 0;
  for (const byte of bytes) {
    const { symbol, rarity } = page[byte];
    cost += byByte[byte][symbol === EDGE ? rarity : rarities[symbol] + rarity];
  }
  return cost;
}

/** The cost of letters and words' edges after each other in a language. */
export function spellingCost(
  page: Characters,
  { pairs, weights }: Part,
  language: Language,
): number {
  let cost = 0;
  for (let at = 0; at < pairs.length; at++) {
    const first = page[pairs[at] >> BITS].symbol;
    const second = page[pairs[at] & MASK].symbol;
    if (first !== EDGE || second !== EDGE) cost += weights[at] * language.pairCost(first, second);
  }
  return cost;
}

/** What it costs in any language for two characters to stand side by side. The rarer sign decides. */
export function placeCost(first: Character, second: Character): number {
  if (first.symbol !== EDGE && second.symbol !== EDGE) {
    const isInner = first.kind === SMALL && first.hasCase && second.kind === CAPITAL;
    return (first.script === second.script ? 0 : OTHER_SCRIPT) + (isInner ? INNER_CAPITAL : 0);
  }
  const isSeconds =
    second.symbol === EDGE && (first.symbol !== EDGE || second.rarity > first.rarity);
  const cost = isSeconds ? second.places[first.kind] : first.places[KINDS + second.kind];
  return first.right !== second.left ? cost + BROKEN_LINE : cost;
}

/** What pairs cannot show: a sign inside a word, a letter by itself, and one three times in a row. */
export function tripleCost(page: Characters, triple: number): number {
  const [before, after] = [triple >> (2 * BITS), triple & MASK];
  const middle = page[(triple >> BITS) & MASK];
  const edges = Number(page[before].symbol === EDGE) + Number(page[after].symbol === EDGE);
  if (middle.symbol === EDGE) return edges ? 0 : middle.places[2 * KINDS];
  if (edges === 2) {
    // Beyond a cut there may be more of the word, and so there may beyond the input's edge.
    const outermost = Math.max(before, after);
    return outermost === CUT ? 0 : outermost === INPUT_EDGE ? LONE_LETTER / 2 : LONE_LETTER;
  }
  const isInner =
    page[before].kind === CAPITAL &&
    middle.kind === CAPITAL &&
    page[after].hasCase &&
    page[after].kind === SMALL;
  if (isInner) return TWO_CAPITALS;
  return page[before] === middle && page[after] === middle ? TRIPLED : 0;
}

/** The cost of so many of one thing and of another, whose ratio is unknown but likely near `usual`. */
function ratioCost(some: number, others: number, usual: number): number {
  const total = some + others;
  const share = (some + CASE_HABIT * usual) / (total + CASE_HABIT);
  return (
    Math.log(1 + total / CASE_HABIT) / 2 - some * Math.log(share) - others * Math.log(1 - share)
  );
}

/** The costs that no language changes: where signs stand, and letter case. */
export class Shape {
  private cost: number;
  /** Small letters and capitals, after what is no letter and then after a capital. */
  private readonly cases: number[];

  constructor(base?: Shape) {
    this.cost = base?.cost ?? 0;
    this.cases = base?.cases.slice() ?? [0, 0, 0, 0];
  }

  add(page: Characters, { pairs, weights }: Part, triples: readonly number[]): this {
    // A text that has put a sign beside one letter will put it beside others, so each counts less.
    const seen = besideLetters.fill(0);
    for (let at = 0; at < pairs.length; at++) {
      const first = page[pairs[at] >> BITS];
      const second = page[pairs[at] & MASK];
      let weight = weights[at];
      if ((first.symbol === EDGE) !== (second.symbol === EDGE)) {
        const place = first.symbol === EDGE ? pairs[at] >> BITS : (1 << BITS) | (pairs[at] & MASK);
        weight *= FADING[Math.min(seen[place]++, FADING.length - 1)];
      }
      this.cost += weight * placeCost(first, second);
      if (!second.hasCase) continue;
      if (first.symbol === EDGE) this.cases[second.kind] += weights[at];
      else if (first.kind === CAPITAL) this.cases[second.kind + 2] += weights[at];
    }
    for (const triple of triples) this.cost += tripleCost(page, triple);
    return this;
  }

  get total(): number {
    const [smallStarts, capitalStarts, smallAfter, capitalsAfter] = this.cases;
    return (
      this.cost +
      ratioCost(capitalStarts, smallStarts, CAPITAL_STARTS) +
      ratioCost(capitalsAfter, smallAfter, CAPITAL_RUNS)
    );
  }
}

/** EBCDIC's variants differ most in where their brackets are. */
export function bracketCost(codePoints: Int32Array, { present, counts }: Sample): number {
  let [square, curly] = [0, 0];
  for (const byte of present) {
    const codePoint = codePoints[byte];
    if (codePoint === 0x5b || codePoint === 0x5d) square += (0x5c - codePoint) * counts[byte];
    if (codePoint === 0x7b || codePoint === 0x7d) curly += (0x7c - codePoint) * counts[byte];
  }
  const doublings = Math.log2((1 + Math.abs(square)) * (1 + Math.abs(curly)));
  return Math.min(OPEN_BRACKETS * doublings, MAX_OPEN_BRACKETS);
}

/** A quote at a word's start has a partner at an end. A letter that is misread as a quote has none. */
export function quoteCost(
  page: Characters,
  codePoints: Int32Array,
  { high, highTriples }: Evidence,
): number {
  const quotes = high.bytes.filter((byte) => QUOTES.includes(codePoints[byte]));
  let [opens, closes, isInWord] = [false, false, false];
  for (const triple of quotes.length ? highTriples : []) {
    if (!quotes.includes((triple >> BITS) & MASK)) continue;
    const [before, after] = [page[triple >> (2 * BITS)], page[triple & MASK]];
    isInWord ||= before.symbol !== EDGE || after.symbol !== EDGE;
    opens ||= before.symbol === EDGE && after.kind !== SPACE;
    closes ||= after.symbol === EDGE && before.kind !== SPACE;
  }
  // U+2018 is closed by the apostrophe.
  closes ||= opens && high.bytes.some((byte) => codePoints[byte] === 0x2019);
  return isInWord && !(opens && closes) ? OPEN_QUOTES : 0;
}

/** For each language, how much the short words speak for it: those within ASCII, or the others. */
export function wordBonuses(page: Characters, { words }: Evidence, ofAscii: boolean): number[] {
  const bonuses = new Array<number>(model().languages.length).fill(0);
  for (const word of words) {
    if (!(word & 0x80808080) !== ofAscii) continue;
    let key = 0;
    for (let shift = 24; shift >= 0; shift -= 8) {
      const { symbol } = page[(word >> shift) & 0xff];
      // Quotes and the like cling to a word.
      if (symbol !== EDGE) key = wordKey(key, symbol);
    }
    const found = model().words.get(key);
    for (let at = 0; found && at < found.length; at += 2) bonuses[found[at]] += found[at + 1];
  }
  return bonuses;
}
