import { hasPlan, type NoPlanOutcome, type Outcome, type PlanOutcome } from "../../src/study/outcome";
import { cutShort, type SavedPlan, savedPlan } from "../../src/study/saved";
import { findTable, type Source } from "../../src/study/study";
import type { Note } from "../../src/tables/notes";
import type { Desk } from "../state/desk";
import { noteOf } from "../state/failure";
import { Store } from "../state/store";
import { runJob } from "../worker/client";
import type { Checked, SolveProgress } from "../worker/jobs";

export interface Activity {
  readonly step: "reading" | "checking" | "solving" | "writing";
  /** On the clock of `performance.now()`. */
  readonly started: number;
  /** With the best plan so far, however long ago that was sent. */
  readonly progress?: SolveProgress;
}

export interface PlanAnswer {
  readonly kind: "plan";
  readonly outcome: PlanOutcome;
  readonly before?: SavedPlan;
  /** Why the plan is not in the workbook. */
  readonly unwritten?: Note;
}

export type Answer =
  | PlanAnswer
  | { readonly kind: "no plan"; readonly outcome: NoPlanOutcome }
  | ({ readonly kind: "checked" } & Checked)
  | { readonly kind: "failed"; readonly problem: Note };

export interface PlannerState {
  readonly activity?: Activity;
  readonly answer?: Answer;
  /** The inputs are no longer those that the answer came from. */
  readonly outdated?: boolean;
}

/** Beyond this many rows, a table is not read again on every change just to see if the answer still holds. */
const MOST_WATCHED_ROWS = 5000;

export const NO_PLAN_TITLES: Record<NoPlanOutcome["status"], string> = {
  invalid: "The inputs need mending",
  infeasible: "No plan keeps every rule",
  unbounded: "There is no best plan",
  stopped: "Stopped before any plan was found",
};

/** Checks and solves one study, and writes what comes of it. */
export class Planner extends Store<PlannerState> {
  private stopper = new AbortController();
  private source?: Source;

  constructor(
    private readonly desk: Desk,
    private readonly study: string,
  ) {
    super({});
  }

  check(): Promise<void> {
    return this.run("checking", async (source) => {
      const checked = await runJob("check", source, { signal: this.stopper.signal });
      return checked && { kind: "checked", ...checked };
    });
  }

  solve(): Promise<void> {
    return this.run("solving", async (source) => {
      const outcome = await this.search(source);
      this.advance({ step: "writing" });
      if (hasPlan(outcome)) return this.write(outcome);
      if (outcome.status !== "invalid") {
        const reason = `Not current: the latest solve gave no plan. ${NO_PLAN_TITLES[outcome.status]}.`;
        await this.desk.inTurn(() => this.desk.workbook.markResultsOld(this.study, reason));
      }
      return { kind: "no plan", outcome };
    });
  }

  stop(): void {
    this.stopper.abort();
  }

  /** Tries again with a plan that the workbook refused, which may have taken long to find. */
  async writeAgain({ outcome }: PlanAnswer): Promise<void> {
    this.set({ activity: { step: "writing", started: performance.now() } });
    await this.finish(await this.write(outcome));
  }

  /** Compares the inputs with those that the answer came from. */
  async compare(): Promise<void> {
    const { source } = this;
    if (!source || !this.state.answer) return;
    const watched = source.tables.filter(({ cells }) => cells.length <= MOST_WATCHED_ROWS);
    const names = watched.map(({ name }) => name);
    const now = await this.desk.inTurn(() => this.desk.workbook.read(this.study, names)).catch(() => []);
    const outdated = watched.some(
      ({ name, cells }) => JSON.stringify(cells) !== JSON.stringify(findTable(now, name)?.cells),
    );
    if (source === this.source) this.set({ outdated });
  }

  private async run(step: Activity["step"], work: (source: Source) => Promise<Answer | undefined>): Promise<void> {
    if (this.state.activity) return;
    this.stopper = new AbortController();
    this.source = undefined;
    this.desk.dismiss();
    this.set({ activity: { step: "reading", started: performance.now() }, answer: undefined, outdated: false });
    let answer: Answer | undefined;
    try {
      const { source, refused } = await this.desk.source(this.study);
      this.source = source;
      if (refused) answer = { kind: "checked", problems: refused, warnings: [] };
      else if (!this.stopper.signal.aborted) {
        this.advance({ step });
        answer = await work(source);
      }
    } catch (error) {
      answer = { kind: "failed", problem: noteOf(error) };
    }
    await this.finish(answer);
  }

  private async finish(answer: Answer | undefined): Promise<void> {
    await this.desk.refresh();
    this.set({ activity: undefined, answer });
  }

  private advance(changes: Partial<Activity>): void {
    const { activity } = this.state;
    if (activity) this.set({ activity: { ...activity, ...changes } });
  }

  /** However the search ends, the best plan that it reported is kept. */
  private async search(source: Source): Promise<Outcome> {
    let latest: SolveProgress | undefined;
    let heard = 0;
    const onProgress = (progress: SolveProgress): void => {
      latest = { ...progress, plan: progress.plan ?? latest?.plan };
      heard = performance.now();
      this.advance({ progress: latest });
    };
    const kept = (): PlanOutcome | undefined =>
      latest?.plan && cutShort(latest.plan, latest.gap, latest.seconds + (performance.now() - heard) / 1000);
    try {
      const outcome = await runJob("solve", source, { onProgress, signal: this.stopper.signal });
      return outcome ?? kept() ?? { status: "stopped", problems: [], warnings: [] };
    } catch (error) {
      const plan = kept();
      if (!plan) throw error;
      const message = `The solver failed after finding this plan: ${noteOf(error).message}`;
      return { ...plan, warnings: [{ where: "", message }, ...plan.warnings] };
    }
  }

  private write(outcome: PlanOutcome): Promise<PlanAnswer> {
    const { workbook } = this.desk;
    return this.desk.inTurn(async () => {
      try {
        const before = savedPlan(await workbook.readResult(this.study, "Summary"));
        await workbook.writeResults(this.study, outcome.tables);
        // The first plan's decisions are put on show. After that, the user stays on the sheet that they chose.
        if (!before) this.desk.show((outcome.tables[2] ?? outcome.tables[0]).name, "result");
        return { kind: "plan", outcome, before };
      } catch (error) {
        return { kind: "plan", outcome, unwritten: noteOf(error) };
      }
    });
  }
}
