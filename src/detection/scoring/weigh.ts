// Costs each reading in each language: all of them at a glance, then the best in full.
import { asciiCharacters } from '../model/characters';
import { BOX } from '../model/format';
import { EDGE, type Language, model } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import {
  bracketCost,
  placeCost,
  quoteCost,
  type Rarities,
  rarityCost,
  Shape,
  spellingCost,
  wordBonuses,
} from './costs';
import { BITS, type Evidence, isHigh, MASK, type Part } from './evidence';
import { type PlainText, weighPlainText } from './plain-text';
import type { Reading } from './readings';

/** A glance sees where signs and capitals stand in so many pairs. */
const GLANCE = 32;
/** So many pairs are costed in full, but at least so many readings, in so many languages each. */
const PAIR_BUDGET = 2000;
const MIN_READINGS = 9;
const LANGUAGES = 4;
/** And only those within this cost of the best, and so much more for each pair. */
const MARGIN = 16;
const MARGIN_PER_PAIR = 1;
/** For a line that is drawn with a letter. */
const LETTER_RULE = 15;
/** Few texts have box lines, but those have many kinds: this is paid once for them all. */
const ANY_BOX = 5;
/** For each sign of ASCII that a page with its letters has replaced, as cp864 has `%`. */
const CHANGED_ASCII = 8;
/**
 * Text in another script has words of its own. Lone letters of it cost this much, and one more for
 * so many letters of ASCII around them, up to a limit.
 */
const LONE_SCRIPT = 4;
const LETTERS_PER_NAT = 3;
const MAX_LONE_SCRIPT = 16;

export interface Weighed {
  readonly reading: Reading;
  /** In all languages together. */
  readonly cost: number;
  /** That of its text alone, in the language that suits it best, however rare the two are. */
  readonly textCost: number;
  /** The language that it costs least in, and the tag of the cheapest that is no pool. */
  readonly language: Language;
  readonly tag: string;
  /** How much better the ASCII around the accents fits another language than that. */
  readonly against: number;
}

interface Draft {
  readonly reading: Reading;
  /** By language. */
  readonly costs: number[];
  readonly cost: number;
}

/** What a page reads as ASCII, and the rest. */
export function split({ candidate, isAscii }: Reading, { low, high }: Evidence): [Part, Part] {
  if (isAscii) return [low, high];
  const isPlain = (byte: number): boolean => byte > 0xff || candidate.codePoints[byte] < 0x80;
  const [plain, rest] = [0, 1].map((): Part => ({ bytes: [], pairs: [], weights: [] }));
  for (const { bytes, pairs, weights } of [low, high]) {
    for (const byte of bytes) (isPlain(byte) ? plain : rest).bytes.push(byte);
    for (let at = 0; at < pairs.length; at++) {
      const part = isPlain(pairs[at] >> BITS) && isPlain(pairs[at] & MASK) ? plain : rest;
      part.pairs.push(pairs[at]);
      part.weights.push(weights[at]);
    }
  }
  return [plain, rest];
}

/** The readings that have ASCII's letters, or those that have not, which are mostly EBCDIC. */
export class Family {
  /** The cost of what its commonest page reads as ASCII, in the best language. */
  readonly plainCost: number;
  private readonly plainText: PlainText;
  private readonly plainShape: Shape | undefined;
  private readonly pairCount: number;
  private readonly margin: number;

  constructor(
    private readonly readings: readonly Reading[],
    private readonly sample: Sample,
    private readonly evidence: Evidence,
    private readonly rarities: Rarities,
  ) {
    const { low, high, lowTriples } = evidence;
    const [commonest] = [...readings].sort(
      (a, b) => b.candidate.commonness - a.candidate.commonness,
    );
    const { isAscii } = commonest;
    const page = isAscii ? asciiCharacters() : commonest.candidate.characters;
    const bonuses = isAscii ? wordBonuses(page, evidence, true) : undefined;
    this.plainText = weighPlainText(
      page,
      split(commonest, evidence)[0],
      evidence,
      rarities,
      bonuses,
    );
    const isPlain = (triple: number): boolean =>
      !isHigh(triple >> (2 * BITS)) && !isHigh(triple & MASK);
    this.plainShape = isAscii ? new Shape().add(page, low, lowTriples.filter(isPlain)) : undefined;
    this.plainCost = this.plainText.best + (this.plainShape?.total ?? 0);
    this.pairCount = high.pairs.length + (isAscii ? 0 : low.pairs.length);
    this.margin = MARGIN + MARGIN_PER_PAIR * this.pairCount;
  }

  weigh(): Weighed[] {
    const { pairs } = this.evidence.high;
    const glanced = pairs.filter((_, at) => at % Math.ceil(pairs.length / GLANCE) === 0);
    const drafts = this.readings.map((reading) => this.atAGlance(reading, glanced));
    const [best] = drafts.sort((a, b) => a.cost - b.cost);
    const most = Math.max(MIN_READINGS, PAIR_BUDGET / this.pairCount);
    const isWorthIt = ({ reading, cost }: Draft, place: number): boolean =>
      cost < Infinity && (reading.isDeclared || (place < most && cost <= best.cost + this.margin));
    return drafts.filter(isWorthIt).map((draft) => this.inFull(draft));
  }

  /** By which characters there are, and by a few of their pairs. */
  private atAGlance(reading: Reading, glanced: readonly number[]): Draft {
    const { rarities } = this;
    const { low, high } = this.evidence;
    const { languages } = model();
    const { characters: page, codePoints } = reading.candidate;
    const letters: number[] = [];
    const others: number[] = [];
    for (const byte of reading.isAscii ? high.bytes : [...low.bytes, ...high.bytes])
      (page[byte].symbol !== EDGE && codePoints[byte] >= 0x80 ? letters : others).push(byte);
    const shared =
      LETTER_RULE * this.evidence.rules.filter((byte) => letters.includes(byte)).length +
      (others.some((byte) => page[byte].kind === BOX) ? ANY_BOX : 0) +
      rarityCost(page, others, rarities, languages[0]) +
      (reading.isAscii ? CHANGED_ASCII * reading.changesToAscii : 0);
    const costs = reading.priors.slice();
    let least = Infinity;
    for (let at = 0; at < costs.length; at++) {
      costs[at] = costs[at]
        ? shared +
          this.plainText.extra[at] -
          Math.log(costs[at]) +
          rarityCost(page, letters, rarities, languages[at])
        : Infinity;
      least = Math.min(least, costs[at]);
    }
    let places = 0;
    for (const pair of glanced) places += placeCost(page[pair >> BITS], page[pair & MASK]);
    return {
      reading,
      costs,
      cost: least + (places && (places * high.pairs.length) / glanced.length),
    };
  }

  private inFull({ reading, costs }: Draft): Weighed {
    const { evidence, plainShape } = this;
    const { languages } = model();
    const { characters: page, codePoints } = reading.candidate;
    const [plain, rest] = split(reading, evidence);
    const shape = plainShape
      ? new Shape(plainShape)
      : new Shape().add(page, evidence.low, evidence.lowTriples);
    const shared =
      shape.add(page, evidence.high, evidence.highTriples).total +
      quoteCost(page, codePoints, evidence) +
      (plainShape
        ? this.plainText.english
        : spellingCost(page, plain, languages[0]) + bracketCost(codePoints, this.sample));
    const bonuses = plainShape && wordBonuses(page, evidence, false);
    const loneScript = this.loneScriptCost(reading, plain, rest);
    for (let at = 0; at < costs.length; at++)
      costs[at] += (languages[at].isLatin ? 0 : loneScript) - (bonuses?.[at] ?? 0);

    const finalists: { language: Language; cost: number; textCost: number }[] = [];
    for (let limit = Infinity; finalists.length < LANGUAGES; ) {
      let at = 0;
      for (let other = 1; other < costs.length; other++) if (costs[other] < costs[at]) at = other;
      if (costs[at] >= limit) break;
      limit = Math.min(limit, costs[at] + this.margin);
      const language = languages[at];
      const cost = shared + costs[at] + spellingCost(page, rest, language);
      finalists.push({ language, cost, textCost: cost + Math.log(reading.priors[at]) });
      costs[at] = Infinity;
    }
    const [best] = finalists.sort((a, b) => a.cost - b.cost);
    const together = finalists.reduce((sum, { cost }) => sum + Math.exp(best.cost - cost), 0);
    const { tag } = (finalists.find(({ language }) => language.tag !== 'und') ?? best).language;
    const textCost = Math.min(...finalists.map((each) => each.textCost));
    return {
      reading,
      against: this.plainText.against[languages.indexOf(best.language)],
      cost: best.cost - Math.log(together),
      textCost,
      language: best.language,
      tag,
    };
  }

  private loneScriptCost(
    { candidate: { characters: page } }: Reading,
    plain: Part,
    rest: Part,
  ): number {
    let [letters, inWords] = [0, 0];
    for (const byte of plain.bytes)
      if (page[byte].symbol !== EDGE) letters += this.evidence.contexts[byte];
    for (const pair of rest.pairs) inWords += page[pair >> BITS].script & page[pair & MASK].script;
    return Math.min(LONE_SCRIPT + letters / LETTERS_PER_NAT, MAX_LONE_SCRIPT) / (1 + inWords);
  }
}
