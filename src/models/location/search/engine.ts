import type { Engine, Found, Search } from "../../../planning/engine";
import { GeneralEngine } from "../../../planning/general-engine";
import type { Aim, Goal, Limit } from "../../../planning/goal";
import type { Problem } from "../../../solver/problem";
import type { Solver } from "../../../solver/solver";
import { answerOf, type Layout, valuesOf } from "./layout";
import { questionOf } from "./question";
import { type Branch, FREE } from "./site-choice";
import { NumericalTrouble, type SiteSet } from "./site-set";
import { settleTies } from "./ties";
import { type Run, Tree } from "./tree";

/** A limit with more penalties than this would need too many rows. */
const MOST_PENALTIES = 4;
const MOST_TIED_SETS = 50;
/** Prices cannot close a gap that comes only from a host of equal plans. The solver's exact bounds can. */
const STALLED = { nodes: 5000, gap: 1e-4 };

interface Past {
  readonly aim: Aim;
  readonly limits: readonly Limit[];
  readonly root: Branch;
  readonly tree: Tree;
  readonly finished: boolean;
}

const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** The exact search for a location model. What it cannot do goes to the general engine. */
export class LocationEngine implements Engine {
  private readonly general: GeneralEngine;
  /** The last search over all sites, which tie-breaks and refining draw on. */
  private past?: Past;

  constructor(
    private readonly layout: Layout,
    private readonly problem: Problem,
    private readonly solver: Solver,
    /** How many kinds of rule the model itself stated. */
    private readonly ruleCount: number,
  ) {
    this.general = new GeneralEngine(problem, layout.ledger, solver);
  }

  search(search: Search): Found {
    const { aim, limits, gap, deadline, start, onPlan, onBound } = search;
    if (!this.covers(limits) || search.strict) return this.general.search(search);
    const { layout, problem, past } = this;
    const root = this.root();
    const run: Run = {
      gap,
      deadline,
      onBound,
      onAnswer: onPlan && ((answer) => onPlan(valuesOf(layout, answer, problem.size))),
    };
    const question = questionOf(layout, aim, limits);
    const similar = past && same(past.aim, aim) && past.tree.question.rows.length === question.rows.length;
    const prices =
      similar && question.rows.every(({ rate }, r) => past.tree.prices.rows[r] <= rate) ? past.tree.prices : undefined;
    const tree = new Tree(question, this.solver, run, prices);
    const found = (finished: boolean): Found => ({
      status: finished ? (tree.best ? "finished" : "infeasible") : "stopped",
      values: tree.best && valuesOf(layout, tree.best, problem.size),
      bound: tree.bound,
    });
    const isStalled = (): boolean =>
      tree.nodes > STALLED.nodes && (!tree.best || tree.value - tree.bound < STALLED.gap * Math.abs(tree.value));
    try {
      if (start) tree.offer(answerOf(layout, start));
      const tied = this.tiedSets(search);
      for (const branch of tied?.map(({ open }) => ({ ...root, state: open })) ?? [root]) tree.add(branch);
      const finished = tree.explore(isStalled);
      if (!tied) this.past = { aim, limits, root, tree, finished };
      if (finished || performance.now() >= deadline) return found(finished);
    } catch (error) {
      if (!(error instanceof NumericalTrouble)) throw error;
    }
    const sofar = found(false);
    const rest = this.general.search({ ...search, start: sofar.values });
    if (rest.status === "finished" || (rest.status === "infeasible" && !sofar.values)) return rest;
    return {
      status: "stopped",
      values: rest.values ?? sofar.values,
      bound: Math.max(sofar.bound, rest.status === "stopped" ? rest.bound : -Infinity),
    };
  }

  standsAlone(search: Search & { readonly start: Float64Array }, atMost: number): boolean {
    if (!this.covers(search.limits)) return false;
    const answer = answerOf(this.layout, search.start);
    const tied = this.tiedSets({ ...search, limits: [...search.limits, { aim: search.aim, atMost }] });
    if (!tied?.every(({ open }) => same(open, answer.open))) return false;
    if (!this.layout.singleSourcing) return true;
    // The last search's sets are valued for its own aim, so they say nothing of a later one's ties.
    const { aim, tree } = this.past!;
    return same(aim, search.aim) && tied.length === 1 && tied[0].hasOnly(tree, answer, atMost);
  }

  refine(values: Float64Array, goal: Goal, deadline: number): Float64Array | undefined {
    const { layout, past } = this;
    if (layout.singleSourcing) return values;
    if (!this.covers(goal.limits)) return this.general.refine(values, goal, deadline);
    const [aim] = goal.aims;
    const { open } = answerOf(layout, values);
    const run = { gap: 0, deadline };
    const known = past && same(past.aim, aim) && same(past.limits, goal.limits) && same(past.tree.best?.open, open);
    const tree = known ? past.tree : new Tree(questionOf(layout, aim, goal.limits), this.solver, run);
    tree.run = run;
    try {
      const set = tree.valued(open, tree.prices);
      // The search drops a set once its bound meets the best plan, even if that plan is its own.
      if (!set.split && set.bound < Infinity && performance.now() < deadline) set.advance(tree);
      const answer = set.split && (goal.aims.length > 1 ? settleTies(tree, set, set.split, goal) : set.split);
      return answer && valuesOf(layout, answer, this.problem.size);
    } catch (error) {
      if (error instanceof NumericalTrouble) return this.general.refine(values, goal, deadline);
      throw error;
    }
  }

  /** Callers may fix sites. Any other change to the problem is beyond this search. */
  private covers(limits: readonly Limit[]): boolean {
    const { lower, upper, rules } = this.problem;
    return (
      rules.length === this.ruleCount &&
      this.layout.customerCount > 0 &&
      this.layout.share.every((variable) => lower[variable] === 0 && upper[variable] === 1) &&
      limits.every(({ aim }) => aim.penalties.length <= MOST_PENALTIES)
    );
  }

  private root(): Branch {
    const { lower, upper } = this.problem;
    const { open, fewest, most } = this.layout;
    return { state: Uint8Array.from(open, (k) => (lower[k] === upper[k] ? lower[k] : FREE)), fewest, most };
  }

  /** If the search only breaks the last one's ties, the sets of sites that can be among them. */
  private tiedSets({ limits, gap, deadline, onBound }: Search): SiteSet[] | undefined {
    const { past } = this;
    if (!past?.finished || !same(past.root, this.root())) return undefined;
    if (!past.limits.every((limit) => limits.some((other) => same(limit, other)))) return undefined;
    const atMost = Math.min(...limits.filter(({ aim }) => same(aim, past.aim)).map((limit) => limit.atMost));
    past.tree.run = { gap, deadline, onBound: onBound && (() => onBound(-Infinity)) };
    try {
      return past.tree.setsWithin(atMost, MOST_TIED_SETS);
    } catch (error) {
      this.past = undefined;
      if (error instanceof NumericalTrouble) return undefined;
      throw error;
    }
  }
}
