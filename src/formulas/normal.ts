import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

/** The chance that a standard normal is below z. For the upper tail pass -z, which keeps its digits. */
export function normalBelow(z: number): number {
  return erfc(-z / Math.SQRT2) / 2;
}

export function normalQuantile(chance: number): number {
  return -Math.SQRT2 * erfcinv(2 * chance) + 0;
}
