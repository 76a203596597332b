import type { Constraint, Problem } from "../solver/problem";
import { type Limit, magnitude, score } from "./goal";
import type { Ledger } from "./ledger";
import type { Formulation } from "./model";

const RULE_TOLERANCE = 1e-7;
const LIMIT_TOLERANCE = 1e-9;
/** Smaller values are a solver's way of saying zero. */
const DUST = 1e-10;

/** A model with its data in it. */
export interface Stated {
  readonly problem: Problem;
  readonly ledger: Ledger;
  readonly formulation: Formulation;
}

/** Decisions that keep every rule and limit, with totals worked out from them. */
export interface Plan {
  readonly values: Float64Array;
  readonly totals: readonly number[];
}

export type Checked =
  { readonly plan: Plan; readonly fault?: never } | { readonly plan?: never; readonly fault: string };

/** The only way to a Plan: round the whole numbers, test every rule and limit, and add up the ledger. */
export function checkPlan(
  { problem, ledger, formulation }: Stated,
  limits: readonly Limit[],
  found: Float64Array,
): Checked {
  if (found.length !== problem.size || !found.every(Number.isFinite)) return { fault: "Every decision has a value" };
  const values = found.map((value, k) => {
    const rounded = problem.integer[k] ? Math.round(value) : Math.abs(value) < DUST ? 0 : value;
    return Math.min(Math.max(rounded, problem.lower[k]), problem.upper[k]) + 0;
  });
  formulation.settle?.(values);

  let fault: string | undefined;
  problem.eachRow((row, family, item) => {
    if (fault === undefined && !holds(row, values)) fault = family.meaning(item);
  });
  fault ??= formulation.check?.(values);
  if (fault !== undefined) return { fault };

  const plan = { values, totals: ledger.totals(values) };
  return limits.every((limit) => keeps(plan, limit, ledger)) ? { plan } : { fault: "Every limit is kept" };
}

function holds({ terms, lower, upper }: Constraint, values: Float64Array): boolean {
  let total = 0;
  let size = 0;
  let smallest = Infinity;
  for (const [variable, coefficient] of terms) {
    if (coefficient === 0) continue;
    total += coefficient * values[variable];
    size += Math.abs(coefficient * values[variable]);
    smallest = Math.min(smallest, Math.abs(coefficient));
  }
  // Where every term is near zero, allow a speck of one variable.
  const slack = RULE_TOLERANCE * Math.max(size, smallest === Infinity ? 0 : smallest);
  return total >= lower - slack && total <= upper + slack;
}

function keeps({ values, totals }: Plan, { aim, atMost, slack = Infinity }: Limit, ledger: Ledger): boolean {
  const over = score(aim, totals) - atMost;
  if (over > slack) return false;
  if (over <= LIMIT_TOLERANCE * magnitude(aim, totals)) return true;
  // A total near zero may be the difference of large amounts, such as emissions and credits.
  const gross = totals.map((_, measure) =>
    ledger.coefficients(measure).reduce((total, rate, k) => total + Math.abs(rate * values[k]), 0),
  );
  return over <= 1e-12 * magnitude(aim, gross);
}
