import { drawNormal, type Random } from "./random";

/** An amount or a factor, with what is known of its error. */
export interface Uncertain {
  /** The figure that a plain total would use. */
  readonly value: number;
  readonly mean: number;
  readonly variance: number;
  /** Equal for equal distributions. */
  readonly key: string;
  draw(random: Random): number;
}

export function certain(value: number): Uncertain {
  return { value, mean: value, variance: 0, key: `certain ${value}`, draw: () => value };
}

export function normal(value: number, deviation: number): Uncertain {
  return {
    value,
    mean: value,
    variance: deviation ** 2,
    key: `normal ${value} ${deviation}`,
    draw: (random) => value + deviation * drawNormal(random),
  };
}

export function uniform(low: number, value: number, high: number): Uncertain {
  return {
    value,
    mean: (low + high) / 2,
    variance: (high - low) ** 2 / 12,
    key: `uniform ${low} ${high}`,
    draw: (random) => low + (high - low) * random(),
  };
}

export function triangular(low: number, value: number, high: number): Uncertain {
  const [below, above, width] = [value - low, high - value, high - low];
  return {
    value,
    mean: (low + value + high) / 3,
    // In differences, which keep their digits when the range is narrow.
    variance: (below ** 2 + below * above + above ** 2) / 18,
    key: `triangular ${low} ${value} ${high}`,
    draw(random) {
      const chance = random();
      return chance * width < below
        ? low + Math.sqrt(chance * width * below)
        : high - Math.sqrt((1 - chance) * width * above);
    },
  };
}
