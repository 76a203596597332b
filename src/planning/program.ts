import { atMost, type Problem, type Term } from "../solver/problem";
import { Rows, scaleFor } from "../solver/rows";
import { type Aim, excess, type Goal, type Penalty } from "./goal";
import type { Ledger } from "./ledger";

export interface ScaledCost {
  readonly cost: Float64Array;
  readonly offset: number;
  /** The solver's objective is the aim's score times this. */
  readonly scale: number;
}

export function rowsOf(problem: Problem): Rows {
  const rows = new Rows();
  problem.eachRow((row) => rows.add(row));
  return rows;
}

function termsOf(coefficients: Float64Array, factor = 1): Term[] {
  const terms: Term[] = [];
  coefficients.forEach((coefficient, variable) => {
    if (coefficient !== 0) terms.push([variable, factor * coefficient]);
  });
  return terms;
}

/** A problem and a goal as rows and columns: the problem's variables, then one for each penalty. */
export class GoalProgram {
  readonly rows: Rows;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Each penalty's column counts the excess in `unit`s, which keeps its row well scaled. */
  private readonly penalties = new Map<Penalty, { column: number; unit: number }>();

  /** With `fixed`, whole-number decisions keep those values. */
  constructor(
    private readonly problem: Problem,
    private readonly ledger: Ledger,
    rules: Rows,
    goal: Goal,
    fixed?: Float64Array,
  ) {
    const penalties = new Set([...goal.aims, ...goal.limits.map(({ aim }) => aim)].flatMap((aim) => aim.penalties));
    this.lower = new Float64Array(problem.size + penalties.size);
    this.upper = new Float64Array(this.lower.length).fill(Infinity);
    this.lower.set(problem.lower);
    this.upper.set(problem.upper);
    for (let k = 0; fixed && k < problem.size; k++) {
      if (problem.integer[k]) this.lower[k] = this.upper[k] = Math.round(fixed[k]);
    }

    this.rows = rules.copy();
    for (const penalty of penalties) {
      const coefficients = ledger.coefficients(penalty.measure);
      const place = { column: problem.size + this.penalties.size, unit: 1 / scaleFor(coefficients, 1 / 2, 1024) };
      this.penalties.set(penalty, place);
      const terms = termsOf(coefficients, penalty.direction);
      terms.push([place.column, -place.unit]);
      this.rows.add(atMost(terms, penalty.direction * penalty.threshold));
    }
    for (const limit of goal.limits) {
      const { cost, offset } = this.linear(limit.aim);
      // Taking fixed decisions off the limit leaves rounding behind, which must not read as a breach.
      this.rows.add(atMost(termsOf(cost), limit.atMost - offset + 1e-14 * Math.abs(offset)));
    }
  }

  costOf(aim: Aim): ScaledCost {
    const { cost, offset } = this.linear(aim);
    const scale = scaleFor(cost, 16, 16_384);
    return { cost: cost.map((value) => value * scale), offset: offset * scale, scale };
  }

  /** A plan's values, with the penalty columns that go with them. */
  extend(values: Float64Array): Float64Array {
    const extended = new Float64Array(this.lower.length);
    extended.set(values);
    const totals = this.ledger.totals(values);
    for (const [penalty, { column, unit }] of this.penalties) extended[column] = excess(penalty, totals) / unit;
    return extended;
  }

  /** Fixed decisions move to the offset, so that a huge fixed cost does not set the scale for small ones. */
  private linear({ weights, constant, penalties }: Aim): { cost: Float64Array; offset: number } {
    const cost = new Float64Array(this.lower.length);
    weights.forEach((weight, measure) => {
      if (weight === 0) return;
      const coefficients = this.ledger.coefficients(measure);
      for (let k = 0; k < coefficients.length; k++) cost[k] += weight * coefficients[k];
    });
    for (const penalty of penalties) {
      const { column, unit } = this.penalties.get(penalty)!;
      cost[column] += penalty.rate * unit;
    }
    let offset = constant;
    for (let k = 0; k < this.problem.size; k++) {
      if (this.lower[k] !== this.upper[k]) continue;
      offset += cost[k] * this.lower[k];
      cost[k] = 0;
    }
    return { cost, offset };
  }
}
