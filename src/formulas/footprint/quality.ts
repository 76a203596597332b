import type { Uncertain } from "./distributions";
import { drawSymmetricBeta } from "./random";

export interface Scored extends Uncertain {
  readonly shape: number;
  /** The most that the truth can lie from the value, either way. */
  readonly reach: number;
}

/** Chen's table 4.2, from 1 (worst) to 5 (best). A score between its rows is rounded down. */
export function quality(value: number, score: number): Scored {
  // The nudge keeps an average such as 3.9999999999999996 on its row.
  const halfPoints = Math.floor(2 * score + 1e-9);
  const shape = Math.max(1, halfPoints - 5);
  const reach = (Math.abs(value) * (12 - halfPoints)) / 20;
  return {
    value,
    shape,
    reach,
    mean: value,
    variance: reach ** 2 / (2 * shape + 1),
    key: `quality ${value} ${halfPoints}`,
    draw: (random) => value + reach * drawSymmetricBeta(random, shape),
  };
}

/** Beta(shape, shape) is the middle of 2 × shape − 1 uniforms, so its distribution is a binomial tail. */
function betaBelow(x: number, shape: number): number {
  const count = 2 * shape - 1;
  let sum = 0;
  for (let k = count, ways = 1; k >= shape; ways *= k / (count - k + 1), k--)
    sum += ways * x ** k * (1 - x) ** (count - k);
  return sum;
}

export function qualityPercentile({ value, shape, reach }: Scored, chance: number): number {
  let x = 0.5;
  for (let step = 0.25; step > Number.EPSILON / 8; step /= 2) x += betaBelow(x, shape) < chance ? step : -step;
  return value + reach * (2 * x - 1);
}
