import { normalQuantile } from "../normal";
import type { Uncertain } from "./distributions";
import { drawNormal } from "./random";

/**
 * Ecoinvent versions 1 and 2 (Frischknecht and others, 2005), for scores 1 (best) to 5 (worst).
 * The scheme defines no geography 4 or technology 2: each repeats the score before it.
 */
const FACTORS = [
  [1, 1.05, 1.1, 1.2, 1.5], // reliability
  [1, 1.02, 1.05, 1.1, 1.2], // completeness
  [1, 1.03, 1.1, 1.2, 1.5], // age
  [1, 1.01, 1.02, 1.02, 1.1], // geography
  [1, 1, 1.2, 1.5, 2], // technology
  [1, 1.02, 1.05, 1.1, 1.2], // sample size
];

/** The square of the geometric standard deviation. */
export function pedigreeSpread(scores: readonly number[], basic: number): number {
  return Math.exp(Math.hypot(Math.log(basic), ...scores.map((score, k) => Math.log(FACTORS[k][score - 1]))));
}

export interface Lognormal extends Uncertain {
  /** The standard deviation of the logarithm. */
  readonly sigma: number;
}

/** The value is the median. */
export function lognormal(value: number, spread: number): Lognormal {
  const sigma = Math.log(spread) / 2;
  const mean = value * Math.exp(sigma ** 2 / 2);
  return {
    value,
    sigma,
    mean,
    variance: mean ** 2 * Math.expm1(sigma ** 2),
    key: `lognormal ${value} ${spread}`,
    draw: (random) => value * Math.exp(sigma * drawNormal(random)),
  };
}

export function lognormalPercentile({ value, sigma }: Lognormal, chance: number): number {
  return value * Math.exp(Math.sign(value) * sigma * normalQuantile(chance));
}
