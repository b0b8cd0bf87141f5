// Trains a model that picks the right answer from several alternatives, such as the right
// code page for an input. Each alternative has numeric features. Its "cost" is the weighted
// sum of those features, and its probability is proportional to `Math.exp(-cost)`. This
// model is called softmax regression. This file finds its weights by Newton's method.

export type Features = Readonly<Record<string, number | undefined>>;

/** One training example. Training raises the total probability of its right alternatives. */
export interface Choice {
  readonly alternatives: readonly { readonly features: Features; readonly isRight: boolean }[];
  readonly weight: number;
}

/** A `Choice` whose features are in one flat array, alternative by alternative, for speed. */
interface PackedChoice {
  readonly values: Float64Array;
  readonly isRight: readonly boolean[];
  readonly weight: number;
}

interface FitProblem {
  readonly choices: readonly PackedChoice[];
  /** The starting weights. */
  readonly origin: Float64Array;
}

/** Training stops when an iteration reduces the loss by less than this fraction. */
const TOLERANCE = 1e-5;
/** The strength of the ridge (L2) penalty, which keeps each weight near its starting value. */
const RIDGE = 2;
/** The assumed fraction of mislabelled examples. It keeps one bad example from skewing the fit. */
const LABEL_NOISE = 1e-3;
/** Alternatives with a lower probability than this are skipped when the derivatives are summed. */
const MIN_PROBABILITY = 1e-7;

/** Returns the probability of each alternative, and that of the right ones plus `LABEL_NOISE`. */
function evaluate({ values, isRight }: PackedChoice, weights: Float64Array): [number[], number] {
  const odds: number[] = [];
  let lowest = Infinity;
  for (let at = 0; at < values.length; ) {
    let cost = 0;
    for (let column = 0; column < weights.length; column++) cost += weights[column] * values[at++];
    odds.push(cost);
    lowest = Math.min(lowest, cost);
  }
  let [total, right] = [0, 0];
  for (let row = 0; row < odds.length; row++) {
    odds[row] = Math.exp(lowest - odds[row]);
    total += odds[row];
    if (isRight[row]) right += odds[row];
  }
  for (let row = 0; row < odds.length; row++) odds[row] /= total;
  return [odds, right / total + LABEL_NOISE];
}

function lossOf({ choices, origin }: FitProblem, weights: Float64Array): number {
  let loss = weights.reduce((sum, weight, at) => sum + (RIDGE * (weight - origin[at]) ** 2) / 2, 0);
  for (const choice of choices)
    loss -= choice.weight * Math.log(evaluate(choice, weights)[1] / (1 + LABEL_NOISE));
  return loss;
}

/**
 * Returns the linear system for one step of Newton's method, as an augmented matrix. The last
 * column is the gradient of the loss, and the other columns are an approximation of its Hessian.
 */
function newtonSystem({ choices, origin }: FitProblem, weights: Float64Array): Float64Array[] {
  const size = weights.length;
  const rows = Array.from(weights, (weight, row) => {
    const entries = new Float64Array(size + 1);
    entries[row] = RIDGE;
    entries[size] = RIDGE * (weight - origin[row]);
    return entries;
  });
  const [mean, offsets] = [new Float64Array(size), new Float64Array(size)];
  for (const choice of choices) {
    const { values, isRight, weight } = choice;
    const [probabilities, chance] = evaluate(choice, weights);
    mean.fill(0);
    for (let row = 0; row < isRight.length; row++)
      for (let i = 0; i < size; i++) mean[i] += probabilities[row] * values[row * size + i];
    for (let row = 0; row < isRight.length; row++) {
      if (probabilities[row] < MIN_PROBABILITY) continue;
      const share = weight * probabilities[row];
      for (let i = 0; i < size; i++) offsets[i] = values[row * size + i] - mean[i];
      for (let i = 0; i < size; i++) {
        if (isRight[row]) rows[i][size] += (share * offsets[i]) / chance;
        for (let j = 0; j < size; j++) rows[i][j] += share * offsets[i] * offsets[j];
      }
    }
  }
  return rows;
}

/** Solves an augmented, positive definite matrix by Gauss-Jordan elimination. */
function solve(rows: Float64Array[]): number[] {
  for (const [at, pivotRow] of rows.entries())
    for (const row of rows.filter((each) => each !== pivotRow)) {
      const factor = row[at] / pivotRow[at];
      for (let column = 0; column < row.length; column++) row[column] -= factor * pivotRow[column];
    }
  return rows.map((row, at) => row[rows.length] / row[at]);
}

/** Returns each feature's weight, to three decimals. `start` has the initial weights, or else 0. */
export function fitSoftmax(choices: readonly Choice[], start: Features): Record<string, number> {
  const found = new Set<string>();
  for (const { alternatives } of choices)
    for (const { features } of alternatives) for (const name in features) found.add(name);
  const names = [...found].sort();
  const packed = choices.map(({ alternatives, weight }) => {
    const values = new Float64Array(alternatives.length * names.length);
    let at = 0;
    for (const { features } of alternatives)
      for (const name of names) values[at++] = features[name] ?? 0;
    return { values, isRight: alternatives.map(({ isRight }) => isRight), weight };
  });
  const problem = { choices: packed, origin: Float64Array.from(names, (name) => start[name] ?? 0) };
  let weights = problem.origin;
  let loss = lossOf(problem, weights);
  for (let lastLoss = Infinity; loss < lastLoss * (1 - TOLERANCE); ) {
    lastLoss = loss;
    const step = solve(newtonSystem(problem, weights));
    // `step` comes from Newton's method, but with approximate second derivatives, so its length
    // may not be the best. Try 4 times the step, then 2 times, and so on. Keep the lowest loss.
    const from = weights;
    for (let length = 4; length > 1e-4; length /= 2) {
      const next = from.map((weight, at) => weight - length * step[at]);
      const nextLoss = lossOf(problem, next);
      if (nextLoss < loss) [weights, loss] = [next, nextLoss];
      else if (loss < lastLoss) break;
    }
  }
  return Object.fromEntries(names.map((name, at) => [name, Number(weights[at].toFixed(3))]));
}
