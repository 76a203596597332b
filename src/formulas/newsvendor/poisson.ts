import { normalBelow, normalDensity } from "../normal";

/** From this count on, two terms of Temme's expansion give about nine digits. Below it, sums are short. */
const LARGE = 1000;

/** How far a mean is from a count, on the scale on which Poisson chances are nearly normal. */
function remoteness(count: number, mean: number): number {
  const gap = (mean - count) / count;
  return Math.sign(gap) * Math.sqrt(2 * Math.max(0, gap - Math.log1p(gap)));
}

/** The chance of exactly `count`. Stirling's series stands in for a factorial that would overflow. */
export function poissonAt(count: number, mean: number): number {
  if (count < 30) {
    let chance = Math.exp(-mean);
    for (let k = 1; k <= count; k++) chance *= mean / k;
    return chance;
  }
  const root = Math.sqrt(count);
  const stirling = 1 / (12 * count) - 1 / (360 * count ** 3) + 1 / (1260 * count ** 5);
  return (normalDensity(remoteness(count, mean) * root) * Math.exp(-stirling)) / root;
}

/** The chances of at most `count` and of more. The smaller is found directly, so that it keeps its digits. */
export function poissonTails(count: number, mean: number): [upTo: number, above: number] {
  if (count >= LARGE) return expandedTails(count + 1, mean);
  let [term, sum] = [poissonAt(count, mean), 0];
  if (count + 1 < mean) {
    for (let k = count; term > sum * 1e-17; term *= k-- / mean) sum += term;
    return [sum, 1 - sum];
  }
  for (let k = count + 1; (term *= mean / k) > sum * 1e-17; k++) sum += term;
  return [1 - sum, sum];
}

/** Temme's uniform expansion of the incomplete gamma function. */
function expandedTails(shape: number, mean: number): [upTo: number, above: number] {
  const [x, root] = [remoteness(shape, mean), Math.sqrt(shape)];
  const density = normalDensity(x * root);
  if (density === 0) return x > 0 ? [0, 1] : [1, 0];
  const first = -1 / 3 + x * (1 / 12 + x * (-2 / 135 + x * (1 / 864 + x * (1 / 2835 - (x * 139) / 777600))));
  const second = -1 / 540 + x * (-1 / 288 + x / 378);
  const correction = (density * (first + second / shape)) / root;
  return [normalBelow(-x * root) + correction, normalBelow(x * root) - correction];
}
