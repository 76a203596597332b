import type { Stated } from "../planning/check";
import type { Engine } from "../planning/engine";
import { GeneralEngine } from "../planning/general-engine";
import { Ledger } from "../planning/ledger";
import { type Best, type Optimised, optimise, PROOF_GAP } from "../planning/optimise";
import { goalOf, hasHardLimit, objectiveName, objectiveValue } from "../planning/policy";
import { Problem } from "../solver/problem";
import type { Solver } from "../solver/solver";
import type { Note } from "../tables/notes";
import { quantity } from "../tables/words";
import { explainNoPlan } from "./explain";
import { type NoPlanOutcome, type Outcome, type PlanOutcome, planOutcome } from "./outcome";
import { openStudy, type Source, type Study } from "./study";

export interface Progress {
  readonly phase: "searching" | "breaking ties";
  readonly seconds: number;
  /** Of the best plan so far, if there is one. */
  readonly objective?: number;
  readonly gap?: number;
  /** Differs from the last call's whenever the plan does. */
  readonly planNumber: number;
  /** The best plan so far in full: what is left if the solve is cut off now. Costly, so made on demand. */
  readonly outcome?: () => PlanOutcome;
}

export interface SolveOptions {
  /** False skips the search for mends where there is no plan. */
  readonly explain?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

const TIES_UNBROKEN: Note = {
  where: "",
  message: "Ties were not fully settled: an equally good plan may do better on the other measures.",
};

/** Puts a study's data into its model. */
export function state({ model, inputs, policy }: Study): Stated {
  const problem = new Problem();
  const ledger = new Ledger(policy.measures, problem);
  return { problem, ledger, formulation: model.formulate(inputs, problem, ledger) };
}

export function engineFor({ problem, ledger, formulation }: Stated, solver: Solver): Engine {
  return formulation.engine?.(solver) ?? new GeneralEngine(problem, ledger, solver);
}

/** Cells in, outcome out. It blocks until done, so the pane runs it in a worker. */
export function solve(source: Source, solver: Solver, options: SolveOptions = {}): Outcome {
  const { study, problems, warnings } = openStudy(source);
  return study ? solveStudy(study, solver, options) : { status: "invalid", problems, warnings };
}

export function solveStudy(study: Study, solver: Solver, { onProgress, explain = true }: SolveOptions = {}): Outcome {
  const started = performance.now();
  const seconds = (): number => (performance.now() - started) / 1000;
  const { gap, timeLimit } = study.settings.values;
  const deadline = started + timeLimit * 1000;
  const prepare = (variant: Study): { stated: Stated; engine: Engine } => {
    const stated = state(variant);
    return { stated, engine: engineFor(stated, solver) };
  };
  const infeasible = (): NoPlanOutcome => {
    const { notes, mends } = explain ? explainNoPlan(study, prepare, deadline) : { notes: [], mends: [] };
    const problems = [...study.obstacles, ...notes];
    return {
      status: "infeasible",
      problems: problems.length ? problems : suspects(study),
      mends,
      warnings: study.warnings,
    };
  };
  if (study.obstacles.length) return infeasible();
  const { stated, engine } = prepare(study);
  const describe = (best: Best, status: PlanOutcome["status"], tiesBroken: boolean): PlanOutcome =>
    planOutcome(study, stated, best.plan, {
      status,
      gap: best.gap,
      seconds: seconds(),
      warnings: status === "optimal" && !tiesBroken && study.policy.measures.length > 1 ? [TIES_UNBROKEN] : [],
    });

  let last: Best | undefined;
  let planNumber = 0;
  const result = optimise(stated, engine, goalOf(study.policy), {
    gap,
    deadline,
    onProgress:
      onProgress &&
      ((best, phase) => {
        if (best?.plan !== last?.plan) planNumber++;
        last = best;
        onProgress({
          phase,
          seconds: seconds(),
          planNumber,
          ...(best && {
            objective: objectiveValue(study.policy, best.plan.totals),
            gap: Number.isFinite(best.gap) ? best.gap : undefined,
            outcome: () => describe(best, best.gap <= PROOF_GAP ? "optimal" : "feasible", false),
          }),
        });
      }),
  });
  if (result.plan) return describe(result, result.status, result.tiesBroken);
  if (result.status === "infeasible") return infeasible();
  return { status: result.status, problems: whyNoPlan(study, result), warnings: study.warnings };
}

function whyNoPlan({ policy, settings }: Study, result: Exclude<Optimised, Best>): Note[] {
  if (result.status === "unbounded") {
    const message = `${objectiveName(policy.objective)} can be improved without end. Look for a figure with the wrong sign, or add a limit.`;
    return [{ where: settings.where("objective"), message }];
  }
  if (result.status === "stopped" && result.reason === "time") {
    const message = "The time ran out before any plan was found. Raise the Time limit.";
    return [{ where: settings.where("timeLimit"), message }];
  }
  const message =
    "The solver found no plan that passes the check. Figures of very different sizes cause this: try larger units. So does a model too large for the solver's memory.";
  return [{ where: "", message }];
}

/** Where to look, when no mend is known. */
function suspects({ policy, inputs }: Study): Note[] {
  const limits = policy.measures.filter(hasHardLimit).map((measure) => ({
    where: inputs.measures.where(measure, "limit"),
    message: `No plan keeps every rule with ${measure.name} limited to ${quantity(measure.limit, measure.unit)}. Ease the limit, or give it a Buy price.`,
  }));
  return limits.length ? limits : [{ where: "", message: "No plan keeps every rule. Ease a capacity or a setting." }];
}
