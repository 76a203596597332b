import type { Constraint } from "./problem";

/**
 * The power of two that brings the typical coefficient between `least` and `most`. HiGHS's tolerances
 * are absolute and users mix grams with millions; a power of two changes no digits.
 */
export function scaleFor(coefficients: ArrayLike<number>, least: number, most: number, from = 0): number {
  let logs = 0;
  let count = 0;
  let largest = 0;
  for (let k = from; k < coefficients.length; k++) {
    const size = Math.abs(coefficients[k]);
    if (size === 0) continue;
    logs += size === 1 ? 0 : Math.log2(size);
    largest = Math.max(largest, size);
    count++;
  }
  if (count === 0) return 1;
  const typical = logs / count;
  const shift = Math.min(Math.max(typical, Math.log2(least)), Math.log2(most)) - typical;
  // HiGHS refuses coefficients of 1e15 and more.
  return 2 ** Math.min(Math.round(shift), Math.floor(Math.log2(1e13 / largest)));
}

/** Sparse rows, scaled and ready for the solver. */
export class Rows {
  starts: number[] = [0];
  indices: number[] = [];
  values: number[] = [];
  lower: number[] = [];
  upper: number[] = [];
  /** Where each variable last appeared, to add up terms that repeat it: HiGHS refuses those. */
  private readonly lastSeen: number[] = [];

  get count(): number {
    return this.lower.length;
  }

  /** Adds a row and returns the factor by which it was scaled. */
  add({ terms, lower, upper }: Constraint): number {
    const { indices, values, lastSeen } = this;
    const start = indices.length;
    for (const [variable, coefficient] of terms) {
      if (coefficient === 0) continue;
      while (lastSeen.length <= variable) lastSeen.push(-1);
      if (lastSeen[variable] >= start) {
        values[lastSeen[variable]] += coefficient;
      } else {
        lastSeen[variable] = indices.push(variable) - 1;
        values.push(coefficient);
      }
    }
    const scale = scaleFor(values, 1 / 2, 1024, start);
    for (let k = start; scale !== 1 && k < values.length; k++) values[k] *= scale;
    this.starts.push(indices.length);
    this.lower.push(lower * scale);
    this.upper.push(upper * scale);
    return scale;
  }

  copy(): Rows {
    const copy = new Rows();
    copy.starts = this.starts.slice();
    copy.indices = this.indices.slice();
    copy.values = this.values.slice();
    copy.lower = this.lower.slice();
    copy.upper = this.upper.slice();
    return copy;
  }
}
