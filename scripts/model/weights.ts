// Trains the encoding detector on the examples from examples.ts. The detector decodes an
// input with each code page, and calls each resulting text a "reading". It scores a reading
// with a weighted sum of measurements, such as how rare the letters are.
//
// This file computes two sets of weights, in this order:
// - The "text" weights, which decide which reading is the best.
// - The "doubt" weights, which decide how confident the detector is in the best reading.
import { Sampler } from '../../src/detection/sampling/sampler';
import { combinedCost, scoreReadings } from '../../src/detection/scoring/costs';
import { misfitDoubt, rivalDoubt, unreadableDoubt } from '../../src/detection/scoring/doubts';
import { type Evidence, gatherEvidence } from '../../src/detection/scoring/evidence';
import { type TextFeatures, weightedSum } from '../../src/detection/scoring/features';
import { type Measurements, measureReadings } from '../../src/detection/scoring/hypotheses';
import { type Reading, readingsOf } from '../../src/detection/scoring/readings';
import { SearchSpace } from '../../src/detection/scoring/search-space';
import { getCodec } from '../../src/index';
import type { Example } from './example-parts';
import { type ExampleGroup, trainingExamples } from './examples';
import { type Choice, fitSoftmax } from './softmax';

/**
 * A threshold for training the detector's confidence. Sometimes the correct code page of a
 * training example scores much worse than the detector's first choice. If the gap is at
 * least this large, the answer "none of the code pages fits" also counts as correct for
 * that example. Scores are negative log probabilities.
 */
const MAX_RIVAL_LEAD = 6;

interface MeasuredExample extends Measurements {
  readonly example: Example;
  readonly group: ExampleGroup;
  readonly evidence: Evidence;
  readonly isRight: (reading: Reading) => boolean;
}

function measureExample(example: Example, group: ExampleGroup): MeasuredExample {
  const space = new SearchSpace(undefined, undefined);
  const sample = new Sampler().add(example.bytes).sample(true);
  const candidates =
    (example.triesCatalogue && space.allCandidates()) || space.firstCandidates([], sample);
  const evidence = gatherEvidence(sample);
  const table = example.encoding && getCodec(example.encoding).table;
  const { present } = sample;
  const isRight = ({ candidate }: Reading): boolean =>
    !!table && present.every((byte) => candidate.codePoints[byte] === (table[byte] ?? 0xfffd));
  return {
    ...measureReadings(readingsOf(candidates, [], sample), sample, evidence),
    example,
    group,
    evidence,
    isRight,
  };
}

/**
 * Turns one example input into training data for ranking code pages. The result lists the
 * possible explanations of the input, and marks those that are right. An explanation is one
 * of these:
 * - Text in a certain code page and language, such as Russian in koi8-r.
 * - Text in a double-byte encoding, such as Shift_JIS.
 * - Random bytes.
 */
function textChoice({ readings, unreadable, example, group, isRight }: MeasuredExample): Choice {
  const readable = readings.flatMap(({ reading, features: shared, hypotheses }) =>
    hypotheses.map(({ features }) => ({
      features: { ...shared, ...features },
      isRight: isRight(reading),
    })),
  );
  const others = unreadable.map((features) => ({ features, isRight: !example.encoding }));
  return { alternatives: [...readable, ...others], weight: group.textWeight };
}

/**
 * Turns one example input into training data for the detector's confidence values. The
 * result lists these possible outcomes, and marks which of them are true for the example:
 * - The best-scoring decoding (`leader`) is right.
 * - None of the decodings is right.
 * - Another decoding is right. Each of the `rivals` is a separate outcome.
 * - The input is double-byte text or binary data.
 */
function doubtChoice(measured: MeasuredExample, weights: TextFeatures): Choice {
  const { example, evidence, isRight } = measured;
  const [leader, ...rivals] = scoreReadings(measured.readings, weights);
  const right = [leader, ...rivals].find(({ reading }) => isRight(reading));
  const alternatives = [
    { features: {}, isRight: isRight(leader.reading) },
    {
      features: misfitDoubt(leader, evidence),
      isRight: !!example.encoding && !(right && right.cost - leader.cost < MAX_RIVAL_LEAD),
    },
    ...rivals.map((rival) => ({
      features: rivalDoubt(rival, leader, evidence),
      isRight: isRight(rival.reading),
    })),
  ];
  if (measured.unreadable.length) {
    const cost = combinedCost(measured.unreadable.map((each) => weightedSum(each, weights)));
    const isRight = !example.encoding || !!example.mayGetNoGuess;
    alternatives.push({ features: unreadableDoubt(cost, leader), isRight });
  }
  return { alternatives, weight: measured.group.doubtWeight };
}

function canBeRight({ alternatives }: Choice): boolean {
  return alternatives.some(({ isRight }) => isRight);
}

/**
 * Rough initial values for the main weights, from which the training starts. They matter
 * because the loss function is not convex: from a bad start, training could end in a poor
 * local minimum.
 */
const TEXT_START = {
  prior: 0.5,
  rarity: 0.5,
  spelling: 0.5,
  placement: 0.5,
  letterCase: 0.5,
  scriptChanges: 3,
  innerCapitals: 3,
  oddRuns: 4,
  isDoubleByte: 5,
  invalidLeads: 3,
  doubleByteCharacters: -4,
  doubleByteRarity: 0.45,
  doubleByteInWords: 4,
};
const DOUBT_START = { lead: 1, unreadableLead: 1, isMisfit: 4 };

export function fitWeights(): { text: object; doubt: object } {
  const measured = trainingExamples()
    .flatMap((group) => group.examples.map((example) => measureExample(example, group)))
    .filter(({ readings }) => readings.length);
  const clean = measured.filter(({ example, group }) => group.textWeight && !example.isDirty);
  const text = fitSoftmax(clean.map(textChoice).filter(canBeRight), TEXT_START);
  const doubtChoices = measured.map((each) => doubtChoice(each, text as unknown as TextFeatures));
  return { text, doubt: fitSoftmax(doubtChoices.filter(canBeRight), DOUBT_START) };
}
