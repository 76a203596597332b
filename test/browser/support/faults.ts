import type { Sandbox } from "./sandbox";

export interface Fault {
  /** Which round trip fails, counting from 0. */
  trip: number;
  /** Count only the round trips after the one whose request holds this text. */
  after?: string;
  /** Count only the round trips whose request holds this text. */
  holding?: string;
  /** Count only the round trips of this kind, as `faultsFor` gives it. */
  kind?: string;
  /** The batch is applied up to the first action of this name, or else half way. */
  upTo?: string;
}

interface Seen {
  /** The request that failed, if it came. */
  failed?: string;
  trips: { kind: string; body: string }[];
}

/** Makes one round trip to the host fail part way, until `disarm`. */
export async function arm({ page }: Sandbox, fault: Fault): Promise<{ disarm(): Promise<Seen> }> {
  const handle = await page.evaluateHandle(({ trip, after, holding = "", kind: wanted, upTo }) => {
    const host = window.excelHost;
    const { run } = host;
    const seen: Seen = { trips: [] };
    let [counting, count] = [after === undefined, 0];
    host.run = (body, delay) => {
      const request = JSON.parse(body);
      const names: string[] = request.Actions.map((action: { Name: string }) => action.Name);
      // Whether a column is widened varies with the time that the Summary states.
      const kind = [...new Set(names)]
        .filter((name) => name && name !== "ColumnWidth")
        .sort()
        .join();
      seen.trips.push({ kind, body });
      const hit = counting && body.includes(holding) && kind === (wanted ?? kind) && count++ === trip;
      counting ||= body.includes(after);
      if (!hit) return run.call(host, body, delay);
      seen.failed = body;
      request.Actions.length = upTo ? names.indexOf(upTo) : Math.floor(names.length / 2);
      const Error = { Code: "GeneralException", Message: "The connection was lost." };
      return run.call(host, JSON.stringify(request), delay).then(() => JSON.stringify({ Error }));
    };
    return () => {
      host.run = run;
      return seen;
    };
  }, fault);
  return { disarm: () => handle.evaluate((disarm) => disarm()) };
}

/**
 * A fault for each round trip of a task, as far as the one that holds `last`. Each counts within its kind, so that a
 * read in the background cannot make a write be passed over.
 */
export async function faultsFor(sandbox: Sandbox, task: () => Promise<unknown>, last: string): Promise<Fault[]> {
  await quiet(sandbox, 1000);
  const { disarm } = await arm(sandbox, { trip: -1 });
  await task();
  const { trips } = await disarm();
  const kinds = trips.slice(0, trips.findIndex(({ body }) => body.includes(last)) + 1).map(({ kind }) => kind);
  return kinds.map((kind, k) => ({ kind, trip: kinds.slice(0, k).filter((other) => other === kind).length }));
}

/** Waits until the pane has asked nothing of the host for so long. */
export function quiet({ page }: Sandbox, ms: number): Promise<void> {
  return page.evaluate(async (wait) => {
    const host = window.excelHost;
    const { run } = host;
    let [pending, last] = [0, performance.now()];
    host.run = (body, delay) => {
      pending++;
      return run.call(host, body, delay).finally(() => {
        pending--;
        last = performance.now();
      });
    };
    while (pending > 0 || performance.now() - last < wait) await new Promise((resolve) => setTimeout(resolve, 10));
    host.run = run;
  }, ms);
}
