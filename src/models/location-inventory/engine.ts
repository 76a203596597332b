import { checkPlan, type Plan, type Stated } from "../../planning/check";
import type { Engine, Found, Search } from "../../planning/engine";
import { type Goal, magnitude, score } from "../../planning/goal";
import { gapOf, PROOF_GAP, TIE } from "../../planning/optimise";
import { GoalProgram, rowsOf } from "../../planning/program";
import type { Constraint } from "../../solver/problem";
import type { Rows } from "../../solver/rows";
import type { RunStatus, Solver } from "../../solver/solver";
import { anyBut } from "../../solver/tree";
import { bestBatches } from "./batches";
import { branchOnSites } from "./branching";
import { anyDesignBut, brokenCuts, touchingCuts } from "./cuts";
import { flowsIn, type Network, settleStock } from "./network";

const CUT_TOLERANCE = 1e-6;
/** Until there is a real plan, proving a proposal best is wasted. */
const FIRST_GAP = 5e-3;
/** The search looks this share past its best plan, so that finding nothing there also settles ties. */
const MARGIN = 20 * TIE;

interface Proposal {
  /** "searching" if another search may find more. */
  readonly status: "searching" | "finished" | "stopped" | "failed";
  /** No design that was searched and is still not valued scores less. */
  readonly others: number;
  /** The last design proposed, if any was new. */
  readonly fresh?: Float64Array;
}

/**
 * The solver proposes designs (sites, sizes, modes and customers) from rows that can only understate trips and stock.
 * Each is valued exactly, then excluded, and cuts are added where it was understated. Cuts involve no measure, so
 * they serve every later search.
 */
export class CutEngine implements Engine {
  private readonly rules: Rows;
  private readonly touched = new Set<string>();
  /** Set when the last search for a goal's first aim met every design that ties for it. */
  private contenders?: { readonly goal: Goal; readonly plans: readonly Plan[] };

  constructor(
    private readonly network: Network,
    private readonly stated: Stated,
    private readonly solver: Solver,
  ) {
    this.rules = rowsOf(stated.problem);
  }

  search(search: Search): Found {
    const { aim, limits, gap, deadline, strict, start, onPlan, onBound } = search;
    const { network, stated } = this;
    // Designs are valued for the whole goal, so that a tie-break chooses among them and cannot bend their batches.
    const goal = search.goal ?? { aims: [aim], limits };
    const leading = aim === goal.aims[0];
    const excluded = new Map<string, Constraint>();
    const plans: Plan[] = [];
    let best: Plan | undefined;
    let bound = -Infinity;
    let cutShort = false;

    const bestScore = (): number => (best ? score(aim, best.totals) : Infinity);
    const offer = (values: Float64Array): void => {
      const { plan } = checkPlan(stated, limits, values);
      if (!plan) return;
      plans.push(plan);
      if (score(aim, plan.totals) >= bestScore()) return;
      best = plan;
      onPlan?.(plan.values);
    };
    const value = (values: Float64Array): void => {
      const row = anyDesignBut(network, values);
      const name = row.terms.join();
      if (excluded.has(name)) return;
      excluded.set(name, row);
      const exact = this.refine(values, goal, deadline);
      cutShort ||= performance.now() >= deadline;
      if (!exact) return;
      offer(exact);
      for (const [cutName, cut] of touchingCuts(network, exact)) {
        if (!this.touched.has(cutName)) this.rules.add(cut);
        this.touched.add(cutName);
      }
    };
    // The solver's bound covers the designs not yet excluded; the best plan covers the rest.
    const raise = (others: number): void => {
      if (!cutShort) bound = Math.max(bound, Math.min(others, bestScore()));
      onBound?.(bound);
    };
    const end = (status: RunStatus): Found => ({ status, values: best?.values, bound: Math.min(bound, bestScore()) });

    if (leading) this.contenders = undefined;
    if (start) offer(start);
    if (this.contenders?.goal === goal && best) {
      for (const { values } of this.contenders.plans) offer(values);
      raise(Infinity);
      return end("finished");
    }
    if (start && best) value(best.values);

    const cutoffNow = (): number =>
      !best
        ? Infinity
        : leading && gap <= PROOF_GAP
          ? bestScore() + MARGIN * magnitude(aim, best.totals)
          : bestScore() - (gap / 2) * Math.abs(bestScore());
    const opens = network.depots.map(({ open }) => open);
    const explored: Constraint[] = [];
    /** Nothing at the explored choices of sites, but for the designs valued, scores less. */
    let exploredBound = Infinity;

    /** One search by the solver, of the designs not yet valued. With `focus`, of those that open its sites. */
    const propose = (focus?: Float64Array): Proposal => {
      const program = this.programFor(search, focus);
      for (const row of [...excluded.values(), ...explored]) program.rows.add(row);
      const { cost, offset, scale } = program.costOf(aim);
      const { lower, upper, rows } = program;
      const cutoff = cutoffNow();
      const known = excluded.size;
      let last: Float64Array | undefined;
      const onSolution = (values: Float64Array): void => value((last = values.slice(0, stated.problem.size)));
      const { status, values, bound } = this.solver.using(
        { cost, offset, lower, upper, rows, integer: stated.problem.integer },
        (session) =>
          session.run({
            deadline,
            gap: best || focus ? gap / 10 : Math.max(gap / 10, FIRST_GAP),
            strict,
            cutoff: cutoff * scale,
            onSolution,
            onBound: (others) => raise(focus ? -Infinity : Math.min(others / scale, cutoff, exploredBound)),
          }),
      );
      if (status === "failed" || status === "unbounded") return { status: "failed", others: -Infinity };
      if (values) onSolution(values);
      const fresh = excluded.size > known ? last : undefined;
      if (fresh) for (const cut of brokenCuts(network, fresh, cost, CUT_TOLERANCE)) this.rules.add(cut);
      const others = Math.min(bound / scale, cutoff);
      const done = best ? others >= cutoff || gapOf(aim, best, others) <= gap : status === "infeasible";
      if (status === "stopped" || cutShort) return { status: "stopped", others };
      return { status: done ? "finished" : fresh ? "searching" : "failed", others, fresh };
    };
    /** Values every design worth valuing that opens the same sites as `focus`, and rules those sites out. */
    const explore = (focus: Float64Array): Constraint | undefined => {
      let proposal: Proposal;
      do proposal = propose(focus);
      while (proposal.status === "searching");
      if (proposal.status !== "finished") return undefined;
      exploredBound = Math.min(exploredBound, proposal.others);
      explored.push(anyBut(opens, focus));
      return explored.at(-1);
    };
    const finish = (others: number): Found => {
      raise(others);
      if (!best) return end("infeasible");
      if (leading && others > bestScore() + 2 * TIE * magnitude(aim, best.totals)) this.contenders = { goal, plans };
      return end("finished");
    };

    const withinGap = (others: number): boolean => best !== undefined && gapOf(aim, best, others) <= gap;
    const program = this.programFor(search);
    const unexplored = strict
      ? -Infinity
      : branchOnSites(network, this.solver, program, search, {
          cutoff: cutoffNow,
          value: (design) => value(design.slice(0, stated.problem.size)),
          // A second choice of sites that cannot beat the best plan is a tie, and there may be thousands.
          explore: (focus, others) => (explored.length > 0 && withinGap(others) ? undefined : explore(focus)),
          onCut: (cut) => this.rules.add(cut),
          onBound: (others) => raise(Math.min(others, exploredBound)),
        });
    if (best && !cutShort && (unexplored >= cutoffNow() || withinGap(unexplored)))
      return finish(Math.min(unexplored, exploredBound));
    // Most of the solver's time goes on choosing sites, so each choice is explored to the end before it chooses again.
    while (performance.now() < deadline) {
      const { status, others, fresh } = propose();
      if (status === "finished") return finish(Math.min(others, exploredBound));
      raise(Math.min(others, exploredBound));
      if (status !== "searching") return end(status);
      explore(fresh!);
    }
    return end("stopped");
  }

  refine(found: Float64Array, goal: Goal, deadline: number): Float64Array | undefined {
    const { network } = this;
    const { problem, ledger } = this.stated;
    const values = found.map((value, k) => (problem.integer[k] ? Math.round(value) + 0 : 0));
    const flows = flowsIn(network, values).filter(({ yearly }) => yearly > 0);
    if (flows.some(({ room }) => room <= 0)) return undefined;
    settleStock(network, values);
    const ratesOf = (variable: number, times: number): number[] =>
      ledger.measures.map(({ index }) => ledger.coefficients(index)[variable] * times);
    const cycles = flows.map(({ supply: { trips, batch, largestBatch }, yearly, room }) => {
      const most = Math.min(Math.min(largestBatch, room) / network.lot, problem.upper[batch]);
      // Any smaller, and the plan check would read it as none.
      const least = Math.min(Math.max(problem.lower[batch], 1e-9), most);
      return { trips: ratesOf(trips, yearly / network.lot), stock: ratesOf(batch, 1), least, most };
    });
    const batches = bestBatches(cycles, ledger.totals(values), goal, deadline);
    flows.forEach(({ supply }, k) => (values[supply.batch] = batches[k]));
    settleStock(network, values);
    return values;
  }

  /** With `focus`, only designs that open the same sites as it. */
  private programFor({ aim, limits }: Search, focus?: Float64Array): GoalProgram {
    const program = new GoalProgram(this.stated.problem, this.stated.ledger, this.rules, { aims: [aim], limits });
    if (focus)
      for (const { open } of this.network.depots) program.lower[open] = program.upper[open] = Math.round(focus[open]);
    return program;
  }
}
