import { checkPlan, type Plan, type Stated } from "./check";
import type { Engine, Found, Search } from "./engine";
import { type Aim, type Goal, magnitude, score } from "./goal";

/** A plan is called optimal when no other can be better by more than this share. */
export const PROOF_GAP = 1e-6;
/** Scores this close, relatively, are a tie. */
export const TIE = 1e-9;
/** Time to make a plan exact, even when the search has used it all. */
const GRACE_MS = 3000;

export interface Best {
  readonly plan: Plan;
  /** The most, as a share, by which another plan could be better. Infinite until something is known. */
  readonly gap: number;
}

export interface OptimiseOptions {
  readonly gap: number;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  /** A plan known to keep the limits. */
  readonly start?: Plan;
  /** How close two scores of an aim must be to tie, where TIE is too coarse. */
  readonly tie?: (aim: Aim, plan: Plan) => number;
  /** False for a plan whose ties are of no interest, which saves the searches that break them. */
  readonly needsTies?: (plan: Plan) => boolean;
  /** Called as the plan or its gap improves, and every so often besides. */
  readonly onProgress?: (best: Best | undefined, phase: "searching" | "breaking ties") => void;
}

export type Optimised =
  | (Best & { readonly status: "optimal" | "feasible"; readonly bound: number; readonly tiesBroken: boolean })
  | { readonly status: "infeasible" | "unbounded"; readonly plan?: never }
  | { readonly status: "stopped"; readonly plan?: never; readonly reason: "time" | "numbers" };

interface Attempt {
  readonly status: Found["status"];
  readonly plan?: Plan;
  readonly bound: number;
}

export function gapOf(aim: Aim, { totals }: Plan, bound: number): number {
  const value = score(aim, totals);
  // A sum of penalties alone cannot be negative, whatever the search has shown so far.
  const floor = aim.weights.every((weight) => weight === 0) ? Math.max(bound, aim.constant) : bound;
  const open = value - floor;
  if (open <= 1e-11 * magnitude(aim, totals)) return 0;
  return Number.isFinite(open) ? open / (Math.abs(value) || Math.abs(floor)) : Infinity;
}

/** The best checked plan for a goal, with an honest status. */
export function optimise(stated: Stated, engine: Engine, goal: Goal, options: OptimiseOptions): Optimised {
  const { deadline, onProgress } = options;
  const [aim] = goal.aims;
  let seen = options.start;
  let seenBound = -Infinity;
  const report = (): void => onProgress?.(seen && { plan: seen, gap: gapOf(aim, seen, seenBound) }, "searching");
  const first = attempt(stated, engine, goal, {
    aim,
    limits: goal.limits,
    gap: options.gap,
    deadline,
    start: options.start?.values,
    ...(onProgress && {
      onPlan(values: Float64Array) {
        seen = better(aim, seen, checkPlan(stated, goal.limits, values).plan);
        report();
      },
      onBound(bound: number) {
        seenBound = Math.max(seenBound, bound);
        report();
      },
    }),
  });

  if (first.status === "unbounded") return { status: "unbounded" };
  const found = first.status === "finished" && first.plan ? first.plan : better(aim, first.plan, seen);
  if (!found) {
    return first.status === "infeasible"
      ? { status: "infeasible" }
      : { status: "stopped", reason: first.status === "stopped" ? "time" : "numbers" };
  }
  // A plan in hand refutes a claim that there is none, and with it that search's bound.
  const bound = first.status === "infeasible" ? -Infinity : first.bound;
  const withGap = (plan: Plan): Best => ({ plan, gap: gapOf(aim, plan, bound) });
  const { plan, tiesBroken } =
    first.status === "finished" && withGap(found).gap <= PROOF_GAP && options.needsTies?.(found) !== false
      ? breakTies(stated, engine, goal, found, options, (best) => onProgress?.(withGap(best), "breaking ties"))
      : { plan: found, tiesBroken: false };
  const best = withGap(plan);
  return { ...best, status: best.gap <= PROOF_GAP + 2 * TIE ? "optimal" : "feasible", bound, tiesBroken };
}

function better(aim: Aim, a: Plan | undefined, b: Plan | undefined): Plan | undefined {
  return a && b ? (score(aim, b.totals) < score(aim, a.totals) ? b : a) : (a ?? b);
}

/** One search, repeated with tight tolerances if its answer does not stand up to the check. */
function attempt(stated: Stated, engine: Engine, goal: Goal, search: Search): Attempt {
  const run = (strict: boolean): Attempt => {
    const { status, values, bound } = engine.search({ ...search, goal, strict });
    if (!values) return { status, bound };
    const refined = engine.refine(values, goal, Math.max(search.deadline, performance.now() + GRACE_MS));
    const plan =
      (refined && checkPlan(stated, search.limits, refined).plan) ?? checkPlan(stated, search.limits, values).plan;
    return { status: plan || status === "stopped" ? status : "failed", plan, bound };
  };
  const loose = run(false);
  const short = loose.plan && gapOf(search.aim, loose.plan, loose.bound) > Math.max(search.gap, TIE) * 1.001;
  const refuted = loose.status === "infeasible" && search.start;
  if (loose.status !== "failed" && !refuted && !(loose.status === "finished" && short)) return loose;

  const strict = run(true);
  if (!loose.plan) return strict;
  if (!strict.plan) return loose;
  return {
    status: loose.status,
    plan: better(search.aim, loose.plan, strict.plan),
    bound: Math.max(loose.bound, strict.bound),
  };
}

/** Improves each later aim without giving up any earlier one. No failure here costs the plan in hand. */
function breakTies(
  stated: Stated,
  engine: Engine,
  goal: Goal,
  found: Plan,
  { gap, deadline, tie: ownTie }: OptimiseOptions,
  report: (plan: Plan) => void,
): { plan: Plan; tiesBroken: boolean } {
  const { problem, ledger } = stated;
  // With no whole-number choice left, refining has already broken every tie.
  const hasChoices = problem.integer.some((integer, k) => integer && problem.lower[k] < problem.upper[k]);
  const varies = ({ weights }: Aim): boolean =>
    weights.some((weight, k) => weight !== 0 && ledger.coefficients(k).some((rate) => rate !== 0));
  const aims = goal.aims.filter((aim, stage) => stage === 0 || varies(aim));
  let limits = goal.limits;
  let plan = found;
  let tiesBroken = true;
  const tie = (aim: Aim): number => ownTie?.(aim, plan) ?? TIE * magnitude(aim, plan.totals);
  for (let stage = 1; hasChoices && stage < aims.length; stage++) {
    if (performance.now() >= deadline) return { plan, tiesBroken: false };
    report(plan);
    const [earlier, aim] = [aims[stage - 1], aims[stage]];
    const atMost = score(earlier, plan.totals) + tie(earlier);
    const search = { gap: Math.min(gap, PROOF_GAP), deadline, start: plan.values, onBound: () => report(plan) };
    if (engine.standsAlone?.({ ...search, aim: earlier, limits }, atMost)) break;
    limits = [...limits, { aim: earlier, atMost, slack: ownTie && tie(earlier) / 2 }];
    const next = attempt(stated, engine, goal, { ...search, aim, limits });
    const gain = next.plan ? score(aim, plan.totals) - score(aim, next.plan.totals) : 0;
    if (next.plan && gain > tie(aim)) plan = next.plan;
    tiesBroken &&= next.status === "finished";
  }
  return { plan, tiesBroken };
}
