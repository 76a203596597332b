// Sales of a product that spreads through a market, wears out, and is bought again or refurbished: Chen, chapter 3.

export interface Market {
  readonly innovation: number;
  readonly imitation: number;
  readonly newShare: number;
  readonly refurbishedShare: number;
  readonly repeatRate: number;
  readonly recoveryRate: number;
  readonly delay: number;
  readonly horizon: number;
  readonly discountRate: number;
}

/** Takes the shares of the market sold new and refurbished around a time. */
export type Tally = (time: number, sold: number, resold: number) => void;

const LONGEST_STEP = 0.1;
/** The most that any rate may change in one step, as a share of itself. */
const CHANGE_PER_STEP = 0.05;
/** Two-point Gauss quadrature samples this far in from each end. */
const GAUSS = (1 - 1 / Math.sqrt(3)) / 2;

/** Demand jumps at each multiple of the life, so the step divides the life. */
function stepFor(market: Market, life: number): number {
  const mostPurchases = Math.min(1 / (1 - market.repeatRate), market.horizon / life + 1);
  const speed = market.innovation + market.imitation * market.newShare * mostPurchases + market.discountRate;
  return life / Math.ceil(life / Math.min(LONGEST_STEP, CHANGE_PER_STEP / speed));
}

/** Time and memory are in proportion to this. */
export function stepsFor(market: Market, life: number): number {
  return Math.floor(market.horizon / stepFor(market, life)) + 1;
}

/** A curve is kept as its values at the start, middle and end of each step, and is 0 before launch. */
function valueAt(curve: Float64Array, step: number, part: number): number {
  if (step < 0) return 0;
  const start = curve[3 * step];
  const middle = curve[3 * step + 1];
  const end = curve[3 * step + 2];
  return start + part * (4 * middle - 3 * start - end + 2 * part * (start - 2 * middle + end));
}

export class Sales {
  private readonly step: number;
  private readonly stepsPerLife: number;
  /** −ln(1 − share reached), which stays smooth as the market fills. */
  private readonly exposure: Float64Array;
  /** Per year, with repeat purchases. */
  private readonly demand: Float64Array;

  constructor(
    private readonly market: Market,
    life: number,
  ) {
    const steps = stepsFor(market, life);
    this.step = stepFor(market, life);
    this.stepsPerLife = Math.round(life / this.step);
    this.exposure = new Float64Array(3 * steps);
    this.demand = new Float64Array(3 * steps);
    this.spread(steps);
  }

  reachedBy(time: number): number {
    const at = time / this.step;
    return -Math.expm1(-valueAt(this.exposure, Math.floor(at), at % 1));
  }

  /** Passes on all sales between two times within the horizon, in slices that hold no jump. */
  tally(from: number, to: number, take: Tally): void {
    const [first, last] = [from / this.step, to / this.step];
    const delay = this.market.delay / this.step;
    const lag = this.stepsPerLife + Math.floor(delay);
    // Returns jump part of the way through a step, unless the step happens to divide the delay too.
    const jump = delay % 1;
    for (let step = Math.floor(first); step < last; step++) {
      const start = Math.max(0, first - step);
      const end = Math.min(1, last - step);
      if (start < jump) this.slice(step, start, Math.min(end, jump), step - lag - 1, 1 - jump, take);
      if (end > jump) this.slice(step, Math.max(start, jump), end, step - lag, -jump, take);
    }
  }

  /** Fourth-order Runge–Kutta. Repeat purchases are read from the step one life earlier. */
  private spread(steps: number): void {
    const { step, exposure, demand } = this;
    const { innovation, imitation, newShare, repeatRate } = this.market;
    const toDate = new Float64Array(3 * steps);
    const lag = 3 * this.stepsPerLife;
    const repeats = (curve: Float64Array, k: number): number => (k < lag ? 0 : repeatRate * curve[k - lag]);
    const pull = (level: number, k: number): number =>
      innovation + imitation * newShare * (repeats(toDate, k) - Math.expm1(-level));
    const record = (level: number, k: number): number => {
      toDate[k] = repeats(toDate, k) - Math.expm1(-level);
      const slope = innovation + imitation * newShare * toDate[k];
      exposure[k] = level;
      demand[k] = Math.exp(-level) * slope + repeats(demand, k);
      return slope;
    };
    for (let k = 0, level = 0; k < 3 * steps; k += 3) {
      const first = record(level, k);
      const second = pull(level + (step * first) / 2, k + 1);
      const third = pull(level + (step * second) / 2, k + 1);
      const next = level + (step * (first + 2 * second + 2 * third + pull(level + step * third, k + 2))) / 6;
      const last = record(next, k + 2);
      record((level + next) / 2 + (step * (first - last)) / 8, k + 1);
      level = next;
    }
  }

  /** Part of one step. The units that come back in it were sold in step `built`, `shift` further through. */
  private slice(step: number, start: number, end: number, built: number, shift: number, take: Tally): void {
    const { newShare, refurbishedShare, recoveryRate } = this.market;
    const returned = (part: number): number => recoveryRate * newShare * valueAt(this.demand, built, part + shift);
    const spare = (part: number): number => returned(part) - refurbishedShare * valueAt(this.demand, step, part);
    const sample = (part: number, years: number): void => {
      const demand = valueAt(this.demand, step, part);
      const resold = Math.min(returned(part), refurbishedShare * demand);
      take((step + part) * this.step, newShare * demand * years, resold * years);
    };
    const smooth = (from: number, to: number): void => {
      const width = to - from;
      sample(from + GAUSS * width, (width * this.step) / 2);
      sample(to - GAUSS * width, (width * this.step) / 2);
    };
    const [atStart, atEnd] = [spare(start), spare(end)];
    // Refurbished sales have a corner where returns overtake the demand for them.
    const corner = atStart * atEnd < 0 ? start + ((end - start) * atStart) / (atStart - atEnd) : end;
    smooth(start, corner);
    if (corner < end) smooth(corner, end);
  }
}

export interface SalesToDate {
  readonly reached: number;
  readonly sold: number;
  readonly resold: number;
}

/** Shares of the market at each of the times, which may come in any order. */
export function salesToDate(market: Market, life: number, times: readonly number[]): SalesToDate[] {
  const sales = new Sales(market, life);
  const byTime = new Map<number, SalesToDate>();
  let [since, sold, resold] = [0, 0, 0];
  for (const time of [...new Set(times)].sort((a, b) => a - b)) {
    sales.tally(since, time, (_, moreSold, moreResold) => {
      sold += moreSold;
      resold += moreResold;
    });
    byTime.set(time, { reached: sales.reachedBy(time), sold, resold });
    since = time;
  }
  return times.map((time) => byTime.get(time)!);
}
