import { seeded } from "./random";
import { firstReaching, HIGH, LOW, sum, summarise, type Summary } from "./statistics";

/** A published value of a factor. Its weight is above 0. */
export interface Source {
  readonly value: number;
  readonly weight: number;
}

export interface Pooled {
  /** Of one source picked by weight. Exact. */
  readonly single: Summary;
  /** Of the mean of as many picks as there are sources. */
  readonly bootstrap: Summary;
  readonly meanError: number;
  readonly effectiveSources: number;
}

export function pool(sources: readonly Source[], draws: number, seed: number): Pooled {
  const sorted = [...sources].sort((a, b) => a.value - b.value);
  const heaviest = Math.max(...sorted.map(({ weight }) => weight));
  const total = sum(sorted.map(({ weight }) => weight / heaviest));
  const chances = sorted.map(({ weight }) => weight / heaviest / total);
  let reached = 0;
  const cumulative = Float64Array.from(chances, (chance) => (reached += chance));
  // The allowance lets six sixths reach a half at the third, whatever the rounding.
  const percentile = (chance: number): number => sorted[firstReaching(cumulative, chance - 1e-12)].value;

  const mean = sum(sorted.map(({ value }, k) => chances[k] * value));
  const deviation = Math.sqrt(sum(sorted.map(({ value }, k) => chances[k] * (value - mean) ** 2)));
  const random = seeded(seed);
  const means = new Float64Array(draws).map(() => {
    let picked = 0;
    for (let k = 0; k < sorted.length; k++) picked += percentile(random());
    return picked / sorted.length;
  });
  return {
    single: { mean, deviation, low: percentile(LOW), median: percentile(0.5), high: percentile(HIGH) },
    bootstrap: summarise(means),
    meanError: deviation / Math.sqrt(sorted.length),
    effectiveSources: 1 / sum(chances.map((chance) => chance ** 2)),
  };
}
