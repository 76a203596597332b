import { invalid } from "../errors";
import type { Demand } from "./demand";
import { turningPoint } from "./search";

export interface Observation {
  readonly sales: number;
  readonly weight: number;
}

/** Demand that repeats one of the observations, each with a chance in proportion to its weight. */
export function observed(observations: readonly Observation[]): Demand {
  const sorted = observations.filter(({ weight }) => weight > 0).sort((a, b) => a.sales - b.sales);
  if (!sorted.some(({ sales }) => sales > 0))
    throw invalid("past_sales needs at least one number above 0, with a weight above 0 if there are weights.");
  const count = sorted.length;
  // Running sums over the first k observations, so that a column of prices sorts and adds them only once.
  const [weights, sales] = [[0], [0]];
  sorted.forEach((next, k) => {
    weights.push(weights[k] + next.weight);
    sales.push(sales[k] + next.weight * next.sales);
  });
  const total = weights[count];
  const first = (passes: (k: number) => boolean): number =>
    turningPoint((k) => k >= count || passes(k), count, true).from;
  return {
    mean: sales[count] / total,
    least: sorted[0].sales,
    most: sorted[count - 1].sales,
    whole: sorted.every((next) => Number.isInteger(next.sales)),
    lost(quantity) {
      const met = first((k) => sorted[k].sales > quantity);
      return Math.max(0, sales[count] - sales[met] - quantity * (total - weights[met])) / total;
    },
    left(quantity) {
      const below = first((k) => sorted[k].sales >= quantity);
      return Math.max(0, quantity * weights[below] - sales[below]) / total;
    },
    // Weights such as 0.1 add up inexactly, and a tie must still go to the smaller order.
    quantile: (covered) => sorted[first((k) => weights[k + 1] >= covered * total * (1 - 1e-12))].sales,
  };
}
