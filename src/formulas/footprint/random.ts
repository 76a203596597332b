/** Gives numbers strictly between 0 and 1. */
export type Random = () => number;

/** Mulberry32: whole-number steps only, so a seed gives the same stream on every host. */
export function seeded(seed: number): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return (((bits ^ (bits >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** By Box and Muller's method. */
export function drawNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

/** Beta(shape, shape) stretched from -1 to 1, by Ulrich's method. */
export function drawSymmetricBeta(random: Random, shape: number): number {
  return Math.sqrt(1 - random() ** (2 / (2 * shape - 1))) * Math.cos(2 * Math.PI * random());
}
