import { badness, type Measure } from "./measures";

/** `rate` for each unit by which a measure's total is worse than `threshold`. */
export interface Penalty {
  readonly measure: number;
  /** 1 if above the threshold is worse, -1 if below. */
  readonly direction: 1 | -1;
  readonly threshold: number;
  readonly rate: number;
}

/** A score of a plan's totals, lower being better. Every policy comes down to these, and they are convex. */
export interface Aim {
  readonly weights: readonly number[];
  readonly constant: number;
  readonly penalties: readonly Penalty[];
}

export interface Limit {
  readonly aim: Aim;
  readonly atMost: number;
  /** The most that a plan may go over, where the check's usual allowance for rounding would be too much. */
  readonly slack?: number;
}

/** Minimise the first aim, break ties by the next, and so on, within the limits. */
export interface Goal {
  readonly aims: readonly Aim[];
  readonly limits: readonly Limit[];
}

export function excess({ measure, direction, threshold }: Penalty, totals: readonly number[]): number {
  return Math.max(0, direction * (totals[measure] - threshold));
}

export function score({ weights, constant, penalties }: Aim, totals: readonly number[]): number {
  const linear = weights.reduce((total, weight, k) => total + weight * totals[k], constant);
  return penalties.reduce((total, penalty) => total + penalty.rate * excess(penalty, totals), linear);
}

/** The size of what a score adds up, against which rounding is judged: a score near zero can hide millions. */
export function magnitude({ weights, penalties }: Aim, totals: readonly number[]): number {
  const linear = weights.reduce((total, weight, k) => total + Math.abs(weight * totals[k]), 0);
  return penalties.reduce((total, { rate, measure }) => total + Math.abs(rate * totals[measure]), linear);
}

/** One measure, in its better direction. */
export function aimAt(measures: readonly Measure[], target: Measure): Aim {
  return {
    weights: measures.map(({ index }) => (index === target.index ? badness(target) : 0)),
    constant: 0,
    penalties: [],
  };
}

/** The measure's total is no worse than `worst`. */
export function limitOn(measures: readonly Measure[], target: Measure, worst: number): Limit {
  return { aim: aimAt(measures, target), atMost: badness(target) * worst };
}
