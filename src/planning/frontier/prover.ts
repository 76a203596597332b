import { checkPlan, type Plan, type Stated } from "../check";
import type { Engine } from "../engine";
import { type Aim, aimAt, type Goal, type Limit, magnitude, score } from "../goal";
import type { Measure } from "../measures";
import { optimise, TIE } from "../optimise";
import { hardLimits } from "../policy";
import { resolutionIn } from "./resolution";
import { wholeEngine } from "./whole-engine";

/** Why a search proved nothing. */
export type Setback = "time" | "numbers" | "unbounded";
export type Answer = Plan | "none" | Setback;

/** Best on one axis, then on the other axes, then on the other measures, within the hard limits. */
export function goalFor(measures: readonly Measure[], axes: readonly Measure[], leading: number): Goal {
  const order = new Set([axes[leading], ...axes, ...measures]);
  return { aims: [...order].map((measure) => aimAt(measures, measure)), limits: hardLimits(measures) };
}

/** A solver that runs out of memory throws, which must not cost the points already found. */
function unlessItFails<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Asks one engine for best plans, and gives only answers that are proved, with no gap and ties broken. */
export class Prover {
  readonly aims: readonly Aim[];
  readonly resolution: (aim: Aim, plan: Plan) => number;
  /** How many searches have been asked for. */
  searches = 0;
  private readonly engine: Engine;

  constructor(
    readonly stated: Stated,
    engine: Engine,
    readonly axes: readonly Measure[],
    /** On the clock of `performance.now()`. */
    private readonly deadline: number,
  ) {
    const { measures } = stated.ledger;
    this.aims = axes.map((axis) => aimAt(measures, axis));
    this.resolution = resolutionIn(stated);
    this.engine = wholeEngine(
      stated,
      engine,
      (measure, values) => this.resolution(aimAt(measures, measures[measure]), { values, totals: [] }) / 16,
    );
  }

  /** A plan's place on the axes, lower being better on each. */
  placeOf({ totals }: Plan): number[] {
    return this.aims.map((aim) => score(aim, totals));
  }

  /** `known` are plans whose own ties are broken: the best of them within the limits starts the search. */
  best(leading: number, limits: readonly Limit[], known: readonly Plan[]): Answer {
    const goal = this.goalFor(leading);
    return this.prove({ aims: goal.aims, limits: [...goal.limits, ...limits] }, limits, known, this.axes.length);
  }

  /** The best plan when the second axis has a price in the first. Ties go to the first. */
  bestAtPrice(price: number, known: readonly Plan[]): Answer {
    const goal = this.goalFor(0);
    return this.prove({ ...goal, aims: [this.pricedAt(price), ...goal.aims] }, [], known, 2);
  }

  pricedAt(price: number): Aim {
    const [money, other] = this.aims;
    return { ...money, weights: money.weights.map((weight, k) => weight + price * other.weights[k]) };
  }

  /** Scores this close are a tie. A sum of two measures has no grain, so far smaller differences count in it. */
  tie(aim: Aim, plan: Plan): number {
    const size = magnitude(aim, plan.totals);
    if (aim.weights.filter(Boolean).length < 2) return Math.min(TIE * size, this.resolution(aim, plan) / 4);
    return Math.max(1e-13 * size, Math.min(TIE * size, 1e-3 * this.resolution(this.aims[0], plan)));
  }

  /**
   * Whether an efficient plan can gain on an axis with its whole-number decisions kept. If so, every plan on the
   * first part of the way there is efficient too, so there is no end of them.
   */
  slides(plan: Plan): boolean {
    if (!this.stated.problem.integer.includes(false)) return false;
    return this.aims.some((aim, axis) => {
      const goal = this.goalFor(axis);
      const values = unlessItFails(() => this.engine.refine(plan.values, goal, this.deadline));
      const moved = values && checkPlan(this.stated, goal.limits, values).plan;
      return moved && score(aim, moved.totals) < score(aim, plan.totals) - this.resolution(aim, plan);
    });
  }

  private goalFor(leading: number): Goal {
    return goalFor(this.stated.ledger.measures, this.axes, leading);
  }

  /** Only the first `needed` aims decide whether a plan is efficient. */
  private prove(goal: Goal, own: readonly Limit[], known: readonly Plan[], needed: number): Answer {
    const { deadline, resolution } = this;
    if (performance.now() >= deadline) return "time";
    this.searches++;
    const scoreOf = ({ totals }: Plan): number => score(goal.aims[0], totals);
    const start = known
      .filter(({ totals }) => own.every(({ aim, atMost }) => score(aim, totals) <= atMost))
      .reduce<Plan | undefined>((a, b) => (a && scoreOf(a) <= scoreOf(b) ? a : b), undefined);
    const tie = start ? this.tie(goal.aims[0], start) : 0;
    const needsTies = (plan: Plan): boolean => !start || scoreOf(plan) < scoreOf(start) - tie;
    const options = { gap: 0, deadline, start, tie: this.tie.bind(this), needsTies };
    const result = unlessItFails(() => optimise(this.stated, this.engine, goal, options));
    if (!result) return "numbers";
    if (!result.plan)
      return result.status === "stopped" ? result.reason : result.status === "unbounded" ? "unbounded" : "none";

    const { plan, bound, tiesBroken } = result;
    if (scoreOf(plan) - bound <= resolution(goal.aims[0], plan)) {
      if (!needsTies(plan)) return start!;
      if (tiesBroken) return plan;
      if (goal.aims.length > needed)
        return this.prove({ ...goal, aims: goal.aims.slice(0, needed) }, own, known, needed);
    }
    return performance.now() >= deadline ? "time" : "numbers";
  }
}
