// Fits two sets of weights to the examples from examples.ts: first the text weights, which rank the
// readings, and then the doubt weights, which give the confidence in the leader.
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

/** If the right reading costs this much more than the leader, a misfit also counts as right. */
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

/** The alternatives are each reading in each of its languages, CJK text and random bytes. */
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

/** The alternatives are the leader, a misfit, each rival, and CJK text or binary data. */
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

/** Rough initial values. The loss is not convex, so a bad start could end in a poor minimum. */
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
