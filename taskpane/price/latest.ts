import type { Note } from "../../src/tables/notes";
import { noteOf } from "../state/failure";
import { Store } from "../state/store";

export interface LatestState<Question, Result> {
  readonly question: Question;
  /** Always of `question`. With neither this nor a failure, the work is still going on. */
  readonly result?: Result;
  readonly failure?: Note;
}

/** Ending a job costs its worker, which must then load the solver again, so a stale one has this long to finish. */
export const GRACE_MS = 300;

/** Answers only the latest of a stream of questions, one job at a time. */
export class Latest<Question, Result> extends Store<LatestState<Question, Result>> {
  private running?: AbortController;
  /** The question came after the running job began. */
  private stale = false;
  private timer?: ReturnType<typeof setTimeout>;

  /** The job must settle once its signal aborts. */
  constructor(
    first: { question: Question; result: Result },
    private readonly job: (question: Question, signal: AbortSignal) => Promise<Result>,
  ) {
    super(first);
  }

  ask(question: Question): void {
    this.set({ question, result: undefined, failure: undefined });
    const { running } = this;
    if (!running) return void this.work();
    if (!this.stale) this.timer = setTimeout(() => running.abort(), GRACE_MS);
    this.stale = true;
  }

  /** Ends the work, and keeps whatever the job gives for the latest question when cut short. */
  stop(): void {
    this.running?.abort();
    // The job for a question that is still waiting begins as stopped.
    if (this.stale) void this.work(true);
  }

  private async work(stopped = false): Promise<void> {
    const running = (this.running = new AbortController());
    if (stopped) running.abort();
    this.stale = false;
    clearTimeout(this.timer);
    const ending = await this.job(this.state.question, running.signal).then(
      (result) => ({ result }),
      (error: unknown) => ({ failure: noteOf(error) }),
    );
    if (running !== this.running) return;
    if (this.stale) return this.work();
    this.running = undefined;
    this.set(ending);
  }
}
