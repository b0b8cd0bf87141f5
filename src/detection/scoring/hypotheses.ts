// Takes the measurements (`TextFeatures`) from which the costs of readings are computed. Only the
// readings that a quick estimate finds promising are measured, each in its likeliest languages.
import { asciiCharacters, isLetter } from '../model/characters';
import { BOX_DRAWING, CONTROL } from '../model/format';
import { type LanguageModel, model, NOT_A_LETTER } from '../model/languages';
import type { Sample } from '../sampling/sampler';
import { type AsciiTextCosts, scoreAsciiText } from './ascii-text';
import { type Estimate, Estimator } from './estimates';
import { BITS, type Evidence, type EvidencePart, emptyPart, MASK } from './evidence';
import type { TextFeatures } from './features';
import { literalCost, rarityCost, spellingCost, wordBonuses } from './language-costs';
import { bracketImbalance, hasUnpairedQuotes, LayoutTally, oddRunsIn } from './layout';
import type { Reading } from './readings';
import { doubleByteFeatures, randomFeatures } from './unreadable';

/** A short word's bytes are packed into one number. This mask finds the non-ASCII bytes. */
const HIGH_BYTES_IN_WORD = 0x80808080;

/** A language that a reading may be in, with the features that depend on the language. */
export interface Hypothesis {
  readonly language: LanguageModel;
  readonly features: Partial<TextFeatures>;
}

export interface MeasuredReading {
  readonly reading: Reading;
  /** The bytes that this reading decodes to non-ASCII characters, and their pairs and contexts. */
  readonly nonAscii: EvidencePart;
  /** The features that do not depend on the language. */
  readonly features: Partial<TextFeatures>;
  readonly hypotheses: readonly Hypothesis[];
}

export interface Measurements {
  readonly readings: readonly MeasuredReading[];
  /** The features of the input as text in each double-byte encoding, and as random bytes. */
  readonly unreadable: readonly Partial<TextFeatures>[];
}

/** The measurements of a reading's ASCII characters, which are scored as English. */
interface AsciiBase {
  readonly layout: LayoutTally;
  readonly rarity: number;
  readonly spelling: number;
  readonly controls: number;
  readonly letterContexts: number;
}

/**
 * Splits the evidence for an EBCDIC reading into two parts. The first part is for the bytes that
 * decode to ASCII characters, and the second part is for all other bytes.
 */
function splitEvidence({ candidate }: Reading, { low, high }: Evidence): EvidencePart[] {
  const isAscii = (byte: number): boolean => byte > 0xff || candidate.codePoints[byte] < 0x80;
  const [ascii, rest] = [emptyPart(), emptyPart()];
  for (const { bytes, pairs, weights, contexts } of [low, high]) {
    for (const byte of bytes) (isAscii(byte) ? ascii : rest).bytes.push(byte);
    for (const context of contexts)
      (isAscii((context >> BITS) & MASK) ? ascii : rest).contexts.push(context);
    for (let at = 0; at < pairs.length; at++) {
      const part = isAscii(pairs[at] >> BITS) && isAscii(pairs[at] & MASK) ? ascii : rest;
      part.pairs.push(pairs[at]);
      part.weights.push(weights[at]);
    }
  }
  return [ascii, rest];
}

function measureAscii(reading: Reading, part: EvidencePart, evidence: Evidence): AsciiBase {
  const table = reading.hasAsciiLetters ? asciiCharacters() : reading.candidate.characters;
  const [english] = model().languages;
  let [controls, letterContexts] = [0, 0];
  for (const byte of part.bytes) {
    if (table[byte].kind === CONTROL) controls++;
    if (table[byte].letterId !== NOT_A_LETTER) letterContexts += evidence.contextCounts[byte];
  }
  return {
    layout: new LayoutTally().add(table, part),
    rarity: rarityCost(table, part.bytes, evidence, english),
    spelling: spellingCost(table, part, english),
    controls,
    letterContexts,
  };
}

/**
 * Measures a group of readings. The ASCII-based readings form one group, and the others (mostly
 * EBCDIC) form a second group. The ASCII text is scored in each language only once for a group.
 */
class ReadingGroup {
  /** The measurements that all ASCII-based readings share. EBCDIC readings share none. */
  private readonly sharedBase: AsciiBase | undefined;
  private readonly asciiCosts: AsciiTextCosts;
  private readonly nonAsciiWords: readonly number[];
  private readonly estimator: Estimator;

  constructor(
    private readonly readings: readonly Reading[],
    private readonly sample: Sample,
    private readonly evidence: Evidence,
  ) {
    const { low, shortWords } = evidence;
    const commonest = readings.reduce((best, each) =>
      each.candidate.commonness > best.candidate.commonness ? each : best,
    );
    if (commonest.hasAsciiLetters) {
      const asciiWords = shortWords.filter((word) => !(word & HIGH_BYTES_IN_WORD));
      const bonuses = wordBonuses(asciiCharacters(), asciiWords);
      this.sharedBase = measureAscii(commonest, low, evidence);
      this.asciiCosts = scoreAsciiText(asciiCharacters(), low, evidence, bonuses);
      this.nonAsciiWords = shortWords.filter((word) => word & HIGH_BYTES_IN_WORD);
    } else {
      const [ascii] = splitEvidence(commonest, evidence);
      this.asciiCosts = scoreAsciiText(commonest.candidate.characters, ascii, evidence, undefined);
      this.nonAsciiWords = [];
    }
    this.estimator = new Estimator(evidence, this.asciiCosts, commonest.hasAsciiLetters);
  }

  /** Measures the input as CJK text. Its ASCII part is scored in the language that fits best. */
  measureAsDoubleByte(): Partial<TextFeatures>[] {
    if (!this.sharedBase) return [];
    const { layout, rarity, spelling, controls } = this.sharedBase;
    const asciiText = Math.min(...this.asciiCosts.overall);
    const ascii = { ...layout.features(), rarity, spelling, controls, asciiText };
    return doubleByteFeatures(this.evidence).map((own) => ({
      ...ascii,
      ...own,
      rarity: rarity + (own.rarity ?? 0),
    }));
  }

  measure(): MeasuredReading[] {
    return this.estimator.shortlist(this.readings).map((estimate) => this.measureInFull(estimate));
  }

  private measureInFull(estimate: Estimate): MeasuredReading {
    const { reading, rarities } = estimate;
    const { evidence, asciiCosts, sharedBase } = this;
    const { languages } = model();
    const { candidate } = reading;
    const table = candidate.characters;
    const [ascii, nonAscii] = sharedBase
      ? [evidence.low, evidence.high]
      : splitEvidence(reading, evidence);
    const base = sharedBase ?? measureAscii(reading, ascii, evidence);
    const countOf = (kind: number): number =>
      nonAscii.bytes.reduce((count, byte) => count + Number(table[byte].kind === kind), 0);
    const shared = new LayoutTally(base.layout).add(table, nonAscii).features();
    shared.boxDrawing = Number(countOf(BOX_DRAWING) > 0);
    shared.controls =
      base.controls + countOf(CONTROL) + (sharedBase ? reading.changedAsciiBytes : 0);
    shared.unpairedQuotes = Number(hasUnpairedQuotes(table, nonAscii));
    shared.unpairedBrackets = sharedBase ? 0 : bracketImbalance(candidate, this.sample);
    shared.oddRuns = oddRunsIn(table, evidence);
    shared.literals = literalCost(table, evidence);
    let nonLatinPairs = 0;
    for (const pair of nonAscii.pairs)
      if (table[pair >> BITS].isNonLatinLetter && table[pair & MASK].isNonLatinLetter)
        nonLatinPairs++;

    // A reading may have non-ASCII symbols but no non-ASCII letters, as in "Acme®". The ASCII
    // letters beside those symbols say nothing about the code page, so they must not favour any
    // language. Every hypothesis then scores their spelling as English.
    const hasLetters = nonAscii.bytes.some((byte) => isLetter(table[byte]));
    const bonuses = wordBonuses(table, this.nonAsciiWords);
    const hypotheses = this.estimator.likelyLanguages(estimate, bonuses).map((at) => {
      const language = languages[at];
      const loneScript = language.isLatin ? 0 : 1 / (1 + nonLatinPairs);
      const features = {
        prior: -Math.log(reading.priors[at]),
        rarity: rarities[at] + (sharedBase?.rarity ?? 0),
        spelling:
          base.spelling + spellingCost(table, nonAscii, hasLetters ? language : languages[0]),
        shortWords: bonuses[at],
        asciiText: asciiCosts.overall[at],
        asciiInAccentedWords: hasLetters ? asciiCosts.inAccentedWords[at] : 0,
        asciiShortfall: Math.sqrt(asciiCosts.shortfalls[at]),
        loneScript,
        loneScriptInAscii: loneScript * Math.log1p(base.letterContexts),
      };
      return { language, features };
    });
    return { reading, nonAscii, features: shared, hypotheses };
  }
}

export function measureReadings(
  readings: readonly Reading[],
  sample: Sample,
  evidence: Evidence,
): Measurements {
  const [asciiGroup, ebcdicGroup] = [true, false]
    .map((hasAsciiLetters) => readings.filter((each) => each.hasAsciiLetters === hasAsciiLetters))
    .map((members) => (members.length ? new ReadingGroup(members, sample, evidence) : undefined));
  const unreadable = asciiGroup?.measureAsDoubleByte() ?? [];
  const random = randomFeatures(sample, evidence);
  return {
    readings: [...(asciiGroup?.measure() ?? []), ...(ebcdicGroup?.measure() ?? [])],
    unreadable: random ? [...unreadable, random] : unreadable,
  };
}
