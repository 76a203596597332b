import { type Outcome, outcomeOf, type Product } from "../../src/formulas/durability";
import { type FormulaError, invalid, outOfScale } from "../../src/formulas/errors";
import { figure } from "../../src/tables/words";
import type { Result } from "../define";
import { isNegative, type MeteredProduct } from "./product";

/** Energy or profit: what it needs, what it shows and which way is better. */
export interface Measure {
  readonly title: string;
  readonly needs: string;
  isGiven(product: Product): boolean;
  /** Why it has no value at this life. */
  fault(product: Product, life: number): FormulaError | undefined;
  /** The last is the one that lives are compared by. */
  readonly columns: readonly (readonly [label: string, key: keyof Outcome])[];
  /** Lower is better. */
  score(outcome: Outcome): number;
}

function negativeAt(name: string, life: number): FormulaError {
  return invalid(`${name} is negative at a life of ${figure(life)}. Change ${name}_slope.`);
}

const energy: Measure = {
  title: "Energy",
  needs: "make_energy or use_energy",
  isGiven: ({ makeEnergy, useEnergy, refurbishEnergy }) =>
    [makeEnergy.base, makeEnergy.slope, useEnergy.base, useEnergy.slope, refurbishEnergy].some(Boolean),
  fault: ({ makeEnergy }, life) => (isNegative(makeEnergy, life) ? negativeAt("make_energy", life) : undefined),
  columns: [
    ["Making energy", "makingEnergy"],
    ["Use energy", "useEnergy"],
    ["Energy per service year", "energyPerServiceYear"],
  ],
  score: (outcome) => outcome.energyPerServiceYear,
};

const profit: Measure = {
  title: "Profit",
  needs: "price",
  isGiven: ({ price }) => price > 0,
  fault: ({ makeCost }, life) => (isNegative(makeCost, life) ? negativeAt("make_cost", life) : undefined),
  columns: [["Profit", "profit"]],
  score: (outcome) => -outcome.profit,
};

export const measures = { energy, profit };

export function givenMeasures(product: Product): Measure[] {
  return Object.values(measures).filter((measure) => measure.isGiven(product));
}

export function outcomesOf(product: MeteredProduct, lives: readonly number[], needed: readonly Measure[]): Outcome[] {
  for (const measure of needed) {
    if (!measure.isGiven(product)) throw invalid(`product needs a value for ${measure.needs}.`);
    const fault = lives.map((life) => measure.fault(product, life)).find(Boolean);
    if (fault) throw fault;
  }
  product.allow(lives);
  return lives.map((life) => outcomeOf(product, life));
}

export function cellsOf(measure: Measure, product: Product, outcome: Outcome): Result[] {
  return measure.columns.map(([, key]) => measure.fault(product, outcome.life) ?? outcome[key]);
}

/** Of lives that differ by less than the error of integration, the first. */
export function bestFor(measure: Measure, outcomes: readonly Outcome[]): Outcome {
  const least = Math.min(...outcomes.map(measure.score));
  if (!Number.isFinite(least)) throw outOfScale();
  return outcomes.find((outcome) => measure.score(outcome) <= least + 1e-8 * Math.abs(least))!;
}
