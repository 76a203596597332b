import type { InputOf, JobName, ProgressOf, Reply, Request, ResultOf } from "./jobs";

export interface JobOptions<N extends JobName> {
  readonly onProgress?: (progress: ProgressOf<N>) => void;
  readonly signal?: AbortSignal;
}

/** The worker that last finished a job, with its solver loaded. */
let idle: Worker | undefined;

/** Runs a job off the pane's thread. The result is undefined if the signal stopped it. */
export function runJob<N extends JobName>(
  name: N,
  input: InputOf<N>,
  { onProgress, signal }: JobOptions<N> = {},
): Promise<ResultOf<N> | undefined> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return resolve(undefined);
    const worker = idle ?? new Worker(new URL("./worker.ts", import.meta.url));
    idle = undefined;

    const release = (reusable: boolean): void => {
      signal?.removeEventListener("abort", stop);
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      if (reusable && !idle) idle = worker;
      else worker.terminate();
    };
    // A busy worker reads no messages, so the only way to stop it is to end it.
    const stop = (): void => {
      release(false);
      resolve(undefined);
    };
    const fail = (message: string): void => {
      release(false);
      reject(new Error(message));
    };

    signal?.addEventListener("abort", stop);
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message || "The solver could not be loaded. Check your connection.");
    };
    worker.onmessageerror = () => fail("The solver's answer could not be read.");
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if (reply.kind === "failure") return fail(reply.message);
      if (reply.kind === "progress") return onProgress?.(reply.data as ProgressOf<N>);
      release(true);
      resolve(reply.data as ResultOf<N>);
    };
    worker.postMessage({ name, input } satisfies Request);
  });
}
