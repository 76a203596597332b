import type { Uncertain } from "./distributions";
import { type Random, seeded } from "./random";
import { checkFinite, type Driver, rankDrivers, type Sampled, sum, summarise, type Summary } from "./statistics";

/** A footprint is the sum of amount × factor over its lines, all independent. */
export interface Line {
  readonly item: string;
  readonly amount: Uncertain;
  readonly factor: Uncertain;
}

export interface Moments {
  /** From the values as typed. */
  readonly plain: number;
  readonly mean: number;
  readonly variance: number;
}

export function momentsOf(lines: readonly Line[]): Moments {
  const over = (part: (amount: Uncertain, factor: Uncertain) => number): number =>
    sum(lines.map(({ amount, factor }) => part(amount, factor)));
  return {
    plain: over((amount, factor) => amount.value * factor.value),
    mean: over((amount, factor) => amount.mean * factor.mean),
    variance: over(
      (amount, factor) => (amount.mean ** 2 + amount.variance) * factor.variance + factor.mean ** 2 * amount.variance,
    ),
  };
}

export function countUncertain(lines: readonly Line[]): number {
  return sum(lines.map(({ amount, factor }) => Number(amount.variance > 0) + Number(factor.variance > 0)));
}

/** A certain input stays one number, so that it costs nothing per draw. */
type Drawn = Float64Array | number;

function drawAll(input: Uncertain, draws: number, random: Random): Drawn {
  if (!(input.variance > 0)) return input.mean;
  const drawn = new Float64Array(draws);
  for (let k = 0; k < draws; k++) drawn[k] = input.draw(random);
  return drawn;
}

type DrawInput = (line: Line, side: "amount" | "factor") => Drawn;

function totalsOf(lines: readonly Line[], draws: number, drawInput: DrawInput): Float64Array {
  const totals = new Float64Array(draws);
  let fixed = 0;
  for (const line of lines) {
    const [amount, factor] = [drawInput(line, "amount"), drawInput(line, "factor")];
    if (typeof amount === "number" && typeof factor === "number") fixed += amount * factor;
    else
      for (let k = 0; k < draws; k++)
        totals[k] +=
          (typeof amount === "number" ? amount : amount[k]) * (typeof factor === "number" ? factor : factor[k]);
  }
  return checkFinite(totals.map((total) => total + fixed));
}

export function simulate(lines: readonly Line[], draws: number, seed: number): Summary {
  const random = seeded(seed);
  return summarise(totalsOf(lines, draws, (line, side) => drawAll(line[side], draws, random)));
}

export function driversOf(lines: readonly Line[], draws: number, seed: number): Driver[] {
  const random = seeded(seed);
  const inputs: Sampled[] = [];
  const totals = totalsOf(lines, draws, (line, side) => {
    const drawn = drawAll(line[side], draws, random);
    if (typeof drawn !== "number") inputs.push({ name: `${line.item}: ${side}`, draws: drawn });
    return drawn;
  });
  return rankDrivers(inputs, totals);
}

/** Totals this close differ only by the order of their sums. */
const TIE = 1e-12;

/** The chance that A is strictly below B. A factor that is the same object in both is drawn once. */
export function chanceLower(a: readonly Line[], b: readonly Line[], draws: number, seed: number): number {
  const random = seeded(seed);
  const drawn = new Map<Uncertain, Drawn>();
  const drawOnce: DrawInput = (line, side) => {
    if (!drawn.has(line[side])) drawn.set(line[side], drawAll(line[side], draws, random));
    return drawn.get(line[side])!;
  };
  const [totalsA, totalsB] = [totalsOf(a, draws, drawOnce), totalsOf(b, draws, drawOnce)];
  return totalsA.filter((total, k) => totalsB[k] - total > TIE * Math.abs(total)).length / draws;
}
