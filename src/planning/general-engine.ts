import type { Problem } from "../solver/problem";
import type { Rows } from "../solver/rows";
import type { RunResult, Session, Solver } from "../solver/solver";
import { anyBut } from "../solver/tree";
import type { Engine, Found, Search } from "./engine";
import type { Goal } from "./goal";
import type { Ledger } from "./ledger";
import { GoalProgram, rowsOf } from "./program";

/** On the scaled objective, a dual below this is a tie. */
const TIE = 1e-8;

/** Hands any problem to the solver as it stands. */
export class GeneralEngine implements Engine {
  private built?: Rows;

  constructor(
    protected readonly problem: Problem,
    protected readonly ledger: Ledger,
    protected readonly solver: Solver,
  ) {}

  /** The problem's rows. A method that works by cuts may add to them between searches. */
  get rules(): Rows {
    return (this.built ??= rowsOf(this.problem));
  }

  search({ aim, limits, gap, deadline, strict, start, onPlan, onBound }: Search): Found {
    const { problem } = this;
    const program = new GoalProgram(problem, this.ledger, this.rules, { aims: [aim], limits });
    const { cost, offset, scale } = program.costOf(aim);
    const { lower, upper, rows } = program;
    const result = this.solver.using({ cost, offset, lower, upper, rows, integer: problem.integer }, (session) =>
      session.run({
        deadline,
        gap,
        strict,
        recheck: true,
        start: start && program.extend(start),
        onSolution: onPlan && ((values) => onPlan(values.slice(0, problem.size))),
        onBound: onBound && ((bound) => onBound(bound / scale)),
      }),
    );
    return { status: result.status, values: result.values?.slice(0, problem.size), bound: result.bound / scale };
  }

  standsAlone(search: Search & { readonly start: Float64Array }, atMost: number): boolean {
    const { problem } = this;
    const { aim, limits, start, deadline, onBound } = search;
    const choices = problem.integer.flatMap((integer, k) =>
      integer && problem.lower[k] < problem.upper[k] ? [k] : [],
    );
    if (choices.some((k) => problem.lower[k] !== 0 || problem.upper[k] !== 1)) return false;
    const program = new GoalProgram(problem, this.ledger, this.rules, { aims: [aim], limits });
    const { cost, offset, scale } = program.costOf(aim);
    const { lower, upper, rows } = program;
    rows.add(anyBut(choices, start));
    // Wider than a tie, so that the solver's tolerances cannot hide one.
    const cutoff = atMost * scale + 1e-7 * Math.abs(atMost * scale) + 1e-4;
    const { status, bound } = this.solver.using(
      { cost, offset, lower, upper, rows, integer: problem.integer },
      (session) => session.run({ deadline, cutoff, anySolution: true, onBound }),
    );
    return status === "infeasible" || (status === "finished" && bound > cutoff);
  }

  refine(values: Float64Array, goal: Goal, deadline: number): Float64Array | undefined {
    const { problem } = this;
    if (!problem.integer.includes(false)) return values;
    const program = new GoalProgram(problem, this.ledger, this.rules, goal, values);
    const costs = goal.aims.map((aim) => program.costOf(aim));
    const { lower, upper, rows } = program;
    return this.solver.using({ ...costs[0], lower, upper, rows }, (session) => {
      let best: RunResult | undefined;
      for (const { cost, offset } of costs) {
        if (best) {
          keepOnlyTies(session, program, best);
          session.setCost(cost, offset);
        }
        const result = session.run({ deadline, strict: true });
        if (result.status !== "finished") break;
        best = result;
      }
      return best?.values?.slice(0, problem.size);
    });
  }
}

/**
 * Pins every column and row whose dual is not zero, which leaves exactly the optimal solutions. A row on
 * the objective would need slack, and the next measure would spend it.
 */
function keepOnlyTies(session: Session, { lower, upper, rows }: GoalProgram, { values, duals }: RunResult): void {
  if (!values || !duals) return;
  duals.columns.forEach((dual, column) => {
    if (Math.abs(dual) > TIE && lower[column] !== upper[column]) lower[column] = upper[column] = values[column];
  });
  session.setBounds(lower, upper);
  duals.rows.forEach((dual, row) => {
    const side = dual > 0 ? rows.lower[row] : rows.upper[row];
    if (Math.abs(dual) <= TIE || rows.lower[row] === rows.upper[row] || !Number.isFinite(side)) return;
    rows.lower[row] = rows.upper[row] = side;
    session.setRowBounds(row, side, side);
  });
}
