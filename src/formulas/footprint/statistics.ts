import { impossible, invalid } from "../errors";

/** The ends of a 95 % range. */
export const LOW = 0.025;
export const HIGH = 0.975;

export interface Summary {
  readonly mean: number;
  readonly deviation: number;
  readonly low: number;
  readonly median: number;
  readonly high: number;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Overflowed draws would still sort and compare, and give an answer that looks sound. */
export function checkFinite(draws: Float64Array): Float64Array {
  if (!draws.every(Number.isFinite)) throw invalid("These figures are too large. Use other units.");
  return draws;
}

export function summarise(draws: Float64Array): Summary {
  const sorted = checkFinite(draws).slice().sort();
  const percentile = (chance: number): number => sorted[Math.ceil(chance * sorted.length) - 1];
  const median = percentile(0.5);
  const mean = median + sorted.reduce((total, draw) => total + (draw - median), 0) / sorted.length;
  const squares = sorted.reduce((total, draw) => total + (draw - mean) ** 2, 0);
  const deviation = Math.sqrt(squares / (sorted.length - 1));
  return { mean, deviation, low: percentile(LOW), median, high: percentile(HIGH) };
}

/** The first position in an ascending list that holds `value` or more; the last if none does. */
export function firstReaching(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Ranks less their mean. Ties share their average rank. */
function centredRanks(values: Float64Array): Float64Array {
  const sorted = values.slice().sort();
  const ranks = new Float64Array(sorted.length);
  for (let first = 0, last = 0; first < sorted.length; first = ++last) {
    while (last + 1 < sorted.length && sorted[last + 1] === sorted[first]) last++;
    ranks[first] = (first + last - (sorted.length - 1)) / 2;
  }
  return values.map((value) => ranks[firstReaching(sorted, value)]);
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

export interface Sampled {
  readonly name: string;
  readonly draws: Float64Array;
}

export interface Driver {
  readonly name: string;
  /** Spearman's. Undefined for an input that never varies. */
  readonly correlation?: number;
  /** Of the sum of squared correlations. Undefined if that is 0. */
  readonly share?: number;
}

/** The inputs that move the results most come first. */
export function rankDrivers(inputs: readonly Sampled[], results: Float64Array): Driver[] {
  const resultRanks = centredRanks(results);
  const resultSquares = dot(resultRanks, resultRanks);
  if (resultSquares === 0) throw impossible("The results never vary, so no input drives them.");
  const correlations = inputs.map(({ draws }) => {
    const ranks = centredRanks(draws);
    const squares = dot(ranks, ranks);
    return squares > 0 ? dot(ranks, resultRanks) / Math.sqrt(squares * resultSquares) : undefined;
  });
  const total = sum(correlations.map((correlation = 0) => correlation ** 2));
  return correlations
    .map((correlation, k) => ({
      name: inputs[k].name,
      correlation,
      share: correlation === undefined || total === 0 ? undefined : correlation ** 2 / total,
    }))
    .sort((a, b) => (b.share ?? -1) - (a.share ?? -1));
}
