import type { Problem, Variable } from "../solver/problem";
import type { Rates } from "../tables/fields";
import { badness, type Measure } from "./measures";

interface Account {
  readonly variables: Variable[];
  readonly rates: Rates[];
  readonly times: number[];
}

/** What each decision adds to each measure, by category. Policies and analyses see a model through it. */
export class Ledger {
  private readonly accounts = new Map<string, Account>();
  private summed?: Float64Array[];

  constructor(
    readonly measures: readonly Measure[],
    private readonly problem: Problem,
  ) {}

  /** Each unit of `variable` adds `rates` × `times` to the measures. */
  book(category: string, variable: Variable, rates: Rates, times = 1): void {
    if (times === 0 || rates.every((rate) => rate === 0)) return;
    let account = this.accounts.get(category);
    if (!account) this.accounts.set(category, (account = { variables: [], rates: [], times: [] }));
    account.variables.push(variable);
    account.rates.push(rates);
    account.times.push(times);
    this.summed = undefined;
  }

  /** Each unit of `variable` brings in `money`, which raises a profit and lowers a cost. */
  earn(category: string, variable: Variable, money: number): void {
    this.book(
      category,
      variable,
      this.measures.map((measure, k) => (k === 0 ? -badness(measure) : 0)),
      money,
    );
  }

  /** What one unit of each variable adds to a measure. */
  coefficients(measure: number): Float64Array {
    if (this.summed?.[0].length !== this.problem.size) this.summed = this.sumAccounts();
    return this.summed[measure];
  }

  totals(values: Float64Array): number[] {
    return this.measures.map((_, measure) => {
      const coefficients = this.coefficients(measure);
      let total = 0;
      for (let k = 0; k < coefficients.length; k++) total += coefficients[k] * values[k];
      return total;
    });
  }

  /** These decisions' share of every measure. */
  shareOf(values: Float64Array, variables: readonly Variable[]): number[] {
    return this.measures.map((_, measure) => {
      const coefficients = this.coefficients(measure);
      return variables.reduce((total, variable) => total + coefficients[variable] * values[variable], 0);
    });
  }

  /** Totals by category, in the order of first booking. */
  breakdown(values: Float64Array): { category: string; totals: number[] }[] {
    return [...this.accounts].map(([category, { variables, rates, times }]) => ({
      category,
      totals: this.measures.map((_, measure) =>
        variables.reduce((total, variable, k) => total + rates[k][measure] * times[k] * values[variable], 0),
      ),
    }));
  }

  private sumAccounts(): Float64Array[] {
    return this.measures.map((_, measure) => {
      const coefficients = new Float64Array(this.problem.size);
      for (const { variables, rates, times } of this.accounts.values()) {
        for (let k = 0; k < variables.length; k++) coefficients[variables[k]] += rates[k][measure] * times[k];
      }
      return coefficients;
    });
  }
}
