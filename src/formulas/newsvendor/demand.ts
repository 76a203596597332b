import { clamp } from "../caps";
import { invalid } from "../errors";
import { normalBelow, normalDensity, normalQuantile } from "../normal";
import { poissonAt, poissonTails } from "./poisson";
import { turningPoint } from "./search";

export interface Demand {
  readonly mean: number;
  readonly least: number;
  readonly most: number;
  /** Whether it comes, and so is ordered, in whole units. */
  readonly whole: boolean;
  /** Expected unmet demand. */
  lost(quantity: number): number;
  /** Expected unsold units. Deriving it from `lost` would lose its digits in the lower tail. */
  left(quantity: number): number;
  /** The least quantity that covers demand with chance `covered`. `short` is 1 less that, with its own digits. */
  quantile(covered: number, short: number): number;
}

export const DISTRIBUTIONS = ["normal", "uniform", "exponential", "lognormal", "poisson"] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

const MOST_POISSON_MEAN = 1e9;

function score(covered: number, short: number): number {
  return covered < short ? normalQuantile(covered) : -normalQuantile(short);
}

function normal(mean: number, deviation: number): Demand {
  const beyond = (z: number): number => deviation * Math.max(0, normalDensity(z) - z * normalBelow(-z));
  return {
    mean,
    least: -Infinity,
    most: Infinity,
    whole: false,
    lost: (quantity) => beyond((quantity - mean) / deviation),
    left: (quantity) => beyond((mean - quantity) / deviation),
    quantile: (covered, short) => mean + deviation * score(covered, short),
  };
}

function uniform(least: number, most: number): Demand {
  const width = most - least;
  const beyond = (gap: number): number => clamp(gap, 0, width) ** 2 / (2 * width) + Math.max(0, gap - width);
  return {
    mean: (least + most) / 2,
    least,
    most,
    whole: false,
    lost: (quantity) => beyond(most - quantity),
    left: (quantity) => beyond(quantity - least),
    quantile: (covered) => least + covered * width,
  };
}

function exponential(mean: number): Demand {
  return {
    mean,
    least: 0,
    most: Infinity,
    whole: false,
    lost: (quantity) => mean * Math.exp(-quantity / mean),
    left: (quantity) => Math.max(0, quantity + mean * Math.expm1(-quantity / mean)),
    quantile: (covered, short) => -mean * (covered < short ? Math.log1p(-covered) : Math.log(short)),
  };
}

function lognormal(mean: number, deviation: number): Demand {
  const shape = Math.sqrt(Math.log1p((deviation / mean) ** 2));
  const z = (quantity: number): number => Math.log(quantity / mean) / shape + shape / 2;
  return {
    mean,
    least: 0,
    most: Infinity,
    whole: false,
    lost: (quantity) => Math.max(0, mean * normalBelow(shape - z(quantity)) - quantity * normalBelow(-z(quantity))),
    left: (quantity) => Math.max(0, quantity * normalBelow(z(quantity)) - mean * normalBelow(z(quantity) - shape)),
    quantile: (covered, short) => mean * Math.exp(shape * (score(covered, short) - shape / 2)),
  };
}

function poisson(mean: number): Demand {
  const upTo = (quantity: number): number => poissonTails(Math.floor(quantity), mean)[0];
  const above = (quantity: number): number => poissonTails(Math.floor(quantity), mean)[1];
  const edge = (quantity: number): number => mean * poissonAt(Math.floor(quantity), mean);
  return {
    mean,
    least: 0,
    most: Infinity,
    whole: true,
    lost: (quantity) => Math.max(0, edge(quantity) + (mean - quantity) * above(quantity)),
    left: (quantity) => quantity && Math.max(0, edge(quantity) + (quantity - mean) * upTo(quantity)),
    quantile: (covered, short) =>
      turningPoint((count) => (covered < short ? upTo(count) >= covered : above(count) <= short), mean, true).from,
  };
}

/** `demand` and `spread` are the mean and standard deviation, or for uniform the least and the most. */
export function distributed(distribution: Distribution, demand: number, spread: number): Demand {
  if (distribution === "uniform") {
    if (spread <= demand) throw invalid("For uniform demand, spread is the most and must be above demand, the least.");
    return uniform(demand, spread);
  }
  if (demand === 0) throw invalid("demand is blank or 0. Give the mean demand, above 0.");
  if (distribution === "exponential") return exponential(demand);
  if (distribution === "poisson") {
    if (demand > MOST_POISSON_MEAN) throw invalid("Poisson demand can be at most 1,000,000,000. Use normal.");
    return poisson(demand);
  }
  if (spread === 0) throw invalid("spread is blank or 0. Give the standard deviation of demand, above 0.");
  return distribution === "normal" ? normal(demand, spread) : lognormal(demand, spread);
}
