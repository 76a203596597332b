import { checkPlan, type Plan, type Stated } from "../../planning/check";
import type { Engine } from "../../planning/engine";
import type { Aim } from "../../planning/goal";
import { type Optimised, optimise, PROOF_GAP } from "../../planning/optimise";
import { goalOf, hardLimits } from "../../planning/policy";
import type { RawTable, Value } from "../../tables/cells";
import { Notes } from "../../tables/notes";
import { openStudy, type Study } from "../study";
import type { Lever } from "./levers";

/** So wide that the search ends with its first plan. */
const ANY_GAP = 1e9;
/** One hard question must leave time for the others. */
const SHARE_OF_TIME = 0.6;
const UNKNOWN: Optimised = { status: "stopped", reason: "time" };

/** States a study, with the engine that suits its model. */
export type Prepare = (study: Study) => { readonly stated: Stated; readonly engine: Engine };

/** New values for some cells. */
export type Changes = ReadonlyMap<Lever, Value>;

/** Solves copies of a study's cells with changes typed into them, so that all that a model derives follows. */
export class Trials {
  /** How many trials have ended with neither a plan nor a proof that there is none. */
  undecided = 0;
  /** The last plan found. */
  private latest?: Plan;

  constructor(
    readonly study: Study,
    private readonly prepare: Prepare,
    /** On the clock of `performance.now()`. */
    public deadline: number,
  ) {}

  /** True only if a checked plan was found. */
  works(changes: Changes): boolean {
    return this.run(changes).plan !== undefined;
  }

  /** The best plan for an aim other than the study's own. */
  best(changes: Changes, aim: Aim): Optimised {
    return this.run(changes, aim);
  }

  private run(changes: Changes, aim?: Aim): Optimised {
    let result = UNKNOWN;
    try {
      if (performance.now() < this.deadline) result = this.solve(changes, aim);
    } catch {
      // An eased study can be too large for the solver, which must not cost the verdict already reached.
    }
    if (result.plan) this.latest = result.plan;
    else if (result.status !== "infeasible") this.undecided++;
    return result;
  }

  private solve(changes: Changes, aim?: Aim): Optimised {
    // A lifted limit stays in its cell, since a Sell price cannot be read without one.
    const isLifted = ([{ measure }, value]: [Lever, Value]): boolean => measure !== undefined && value === null;
    const lifted = [...changes].filter(isLifted).map(([{ measure }]) => measure!.index);
    const edits = [...changes].filter((change) => !isLifted(change));
    const study = edits.length ? openStudy({ tables: edited(this.study.tables, edits) }).study : this.study;
    if (!study) return UNKNOWN;
    if (study.obstacles.length) return { status: "infeasible" };

    const limits = hardLimits(
      study.policy.measures.map((measure) =>
        lifted.includes(measure.index) ? { ...measure, limit: undefined } : measure,
      ),
    );
    const { aims } = goalOf(study.policy);
    const alone = { aims: [aim ?? aims[0]], limits };
    // Ties are settled only where the model has no best plan without them.
    const notes = new Notes();
    study.model.checkGoal?.(study.inputs, alone, notes);
    const goal = notes.errors.count ? { aims: [...alone.aims, ...aims], limits } : alone;

    const { stated, engine } = this.prepare(study);
    const now = performance.now();
    return optimise(stated, engine, goal, {
      gap: aim ? PROOF_GAP : ANY_GAP,
      deadline: now + SHARE_OF_TIME * (this.deadline - now),
      start: this.latest && checkPlan(stated, limits, this.latest.values).plan,
    });
  }
}

function edited(tables: readonly RawTable[], edits: readonly [Lever, Value][]): RawTable[] {
  return tables.map((table) => {
    const cells = [...table.cells];
    for (const [{ table: owner, row, column }, value] of edits) {
      if (owner === table) cells[row] = cells[row].map((cell, k) => (k === column ? value : cell));
    }
    return { ...table, cells };
  });
}
