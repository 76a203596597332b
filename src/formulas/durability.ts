// What a product's life does to its energy and profit: Chen, chapter 3.
import { type Market, Sales } from "./durability-sales";

export const SHAPES = ["linear", "root", "square", "log", "bowl"] as const;

/** A figure that changes with a number of years: base + slope × shape(years). */
export interface Trend {
  readonly base: number;
  readonly slope: number;
  readonly shape: (typeof SHAPES)[number];
  /** The year in which a bowl turns. */
  readonly turn: number;
}

export interface Product extends Market {
  readonly marketSize: number;
  /** By life. */
  readonly makeEnergy: Trend;
  readonly refurbishEnergy: number;
  /** By the year in which the unit was built. */
  readonly useEnergy: Trend;
  readonly wearOut: number;
  readonly price: number;
  /** By life. */
  readonly makeCost: Trend;
  readonly refurbishedPrice: number;
  readonly refurbishCost: number;
  readonly disposalCost: number;
}

export interface Outcome {
  readonly life: number;
  readonly newUnits: number;
  readonly refurbishedUnits: number;
  readonly makingEnergy: number;
  readonly useEnergy: number;
  readonly energyPerServiceYear: number;
  readonly profit: number;
}

export function trendAt({ base, slope, shape, turn }: Trend, years: number): number {
  switch (shape) {
    case "linear":
      return base + slope * years;
    case "root":
      return base + slope * Math.sqrt(years);
    case "square":
      return base + slope * years * years;
    case "log":
      return base + slope * Math.log1p(years);
    case "bowl":
      return base + slope * years * (years - 2 * turn);
  }
}

/** The year, up to the last, in which a trend is lowest. */
export function lowestYear(trend: Trend, last: number): number {
  return [0, Math.min(trend.turn, last), last].reduce((a, b) => (trendAt(trend, b) < trendAt(trend, a) ? b : a));
}

export function lifetimeUse(yearlyUse: number, life: number, wearOut: number): number {
  return yearlyUse * (wearOut === 0 ? life : Math.expm1(life * Math.log1p(wearOut)) / wearOut);
}

export function outcomeOf(product: Product, life: number): Outcome {
  const { delay, discountRate, disposalCost, marketSize } = product;
  const sum = { sold: 0, resold: 0, yearlyUse: 0, soldToday: 0, resoldToday: 0 };
  new Sales(product, life).tally(0, product.horizon, (time, sold, resold) => {
    const discount = Math.exp(-discountRate * time);
    // A refurbished unit keeps the efficiency of the year it was built.
    const built = Math.max(0, time - life - delay);
    sum.sold += sold;
    sum.resold += resold;
    sum.yearlyUse += sold * trendAt(product.useEnergy, time) + resold * trendAt(product.useEnergy, built);
    sum.soldToday += sold * discount;
    sum.resoldToday += resold * discount;
  });
  const making = trendAt(product.makeEnergy, life) * sum.sold + product.refurbishEnergy * sum.resold;
  const use = lifetimeUse(sum.yearlyUse, life, product.wearOut);
  const newMargin =
    product.price - trendAt(product.makeCost, life) - disposalCost * Math.exp(-discountRate * (life + delay));
  // Refurbishing puts off a disposal by one more life.
  const refurbishedMargin =
    product.refurbishedPrice - product.refurbishCost - disposalCost * Math.expm1(-discountRate * life);
  return {
    life,
    newUnits: marketSize * sum.sold,
    refurbishedUnits: marketSize * sum.resold,
    makingEnergy: marketSize * making,
    useEnergy: marketSize * use,
    energyPerServiceYear: (making + use) / (life * (sum.sold + sum.resold)),
    profit: marketSize * (newMargin * sum.soldToday + refurbishedMargin * sum.resoldToday),
  };
}
