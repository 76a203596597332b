import type { Found, Search } from "../../planning/engine";
import { GeneralEngine } from "../../planning/general-engine";
import { magnitude } from "../../planning/goal";
import type { Ledger } from "../../planning/ledger";
import { PROOF_GAP, TIE } from "../../planning/optimise";
import { GoalProgram } from "../../planning/program";
import type { Problem, Variable } from "../../solver/problem";
import type { Solver } from "../../solver/solver";
import { anyBut, Tree } from "../../solver/tree";

/** A search that needs more branches than this is better left to HiGHS and its cuts. */
const MOST_STEPS = 300;
/** The search looks this share past its best plan, so that finding nothing there also settles ties. */
const MARGIN = 200 * TIE;

/** A network has few openings and tight links, so a small tree often proves it, and its ties, from one program. */
export class NetworkEngine extends GeneralEngine {
  /** What the last search proved: with other openings than those of `values`, no plan scores below `others`. */
  private proved?: Pick<Search, "aim" | "limits"> & { readonly values: Float64Array; readonly others: number };
  private readonly choices: readonly Variable[];

  constructor(problem: Problem, ledger: Ledger, solver: Solver) {
    super(problem, ledger, solver);
    this.choices = problem.integer.flatMap((integer, k) => (integer && problem.lower[k] < problem.upper[k] ? [k] : []));
  }

  override search(search: Search): Found {
    this.proved = undefined;
    // A tie-break holds an earlier aim at its best, which makes each branch far slower.
    const leading = !search.goal || search.aim === search.goal.aims[0];
    if (search.strict || !leading || this.choices.length === 0) return super.search(search);
    const quick = this.branch(search);
    if (quick.status !== "failed") return quick;
    const rest = super.search({ ...search, start: quick.values ?? search.start });
    if (rest.status !== "stopped") return rest;
    return { ...rest, values: rest.values ?? quick.values, bound: Math.max(rest.bound, quick.bound) };
  }

  override standsAlone(search: Search & { readonly start: Float64Array }, atMost: number): boolean {
    const { proved } = this;
    const known =
      proved?.aim === search.aim && proved.limits === search.limits && this.openAlike(proved.values, search.start);
    return known ? proved.others > atMost : super.standsAlone(search, atMost);
  }

  private openAlike(one: Float64Array, other: Float64Array): boolean {
    return this.choices.every((k) => Math.abs(one[k] - other[k]) < 0.5);
  }

  /** "failed" means only that the tree did not settle it. */
  private branch({ aim, limits, gap, deadline, start, onPlan, onBound }: Search): Found {
    const { problem, ledger, choices } = this;
    const program = new GoalProgram(problem, ledger, this.rules, { aims: [aim], limits });
    const { cost, offset, scale } = program.costOf(aim);
    const { lower, upper, rows } = program;
    const sites = new Set(problem.design.flatMap(({ variables }) => variables));
    // Whether a process runs at all is decided before where.
    const ranks = [choices.filter((k) => !sites.has(k)), choices.filter((k) => sites.has(k))];
    return this.solver.using({ cost, offset, lower, upper, rows }, (session): Found => {
      const tree = new Tree(session, program, ranks);
      let best: Float64Array | undefined;
      let [least, second, margin] = [Infinity, Infinity, 0];
      const end = (status: Found["status"]): Found => {
        return { status, values: best, bound: Math.min(tree.bound, least) / scale };
      };
      const settled = (): boolean => {
        const open = least - tree.bound;
        // A plan that is proved best will have its ties asked about.
        if (open > PROOF_GAP * Math.abs(least)) return open <= 0.99 * gap * Math.abs(least);
        return (
          tree.bound >= least + margin || (second < least + margin && open <= Math.max(gap, TIE) * Math.abs(least))
        );
      };
      const offer = (values: Float64Array): void => {
        const objective = cost.reduce((sum, each, k) => sum + each * values[k], offset);
        if (best && !this.openAlike(best, values)) second = Math.min(second, Math.max(least, objective));
        if (objective >= least) return;
        [best, least] = [values.slice(0, problem.size), objective];
        margin = MARGIN * magnitude(aim, ledger.totals(best)) * scale + 1e-4;
        onPlan?.(best);
      };
      if (start) offer(program.extend(start));
      while (!best || !(tree.exhausted || settled())) {
        // That there is no plan at all is for HiGHS to confirm.
        if (tree.exhausted || tree.steps >= MOST_STEPS) return end("failed");
        const { status, whole } = tree.step(least + margin, deadline);
        if (status !== "searching") return end(status);
        if (whole) {
          tree.add([anyBut(choices, whole)]);
          offer(whole);
        }
        onBound?.(Math.min(tree.bound, least) / scale);
      }
      this.proved = { aim, limits, values: best, others: (Math.min(second, tree.bound) - margin / 2) / scale };
      return end("finished");
    });
  }
}
