import { jobs, type Reply, type Request } from "./jobs";

type Job = (input: unknown, report: (progress: unknown) => void) => unknown;

function send(reply: Reply): void {
  self.postMessage(reply);
}

self.onmessage = async ({ data: { name, input } }: MessageEvent<Request>) => {
  try {
    const data = await (jobs[name] as Job)(input, (progress) => send({ kind: "progress", data: progress }));
    send({ kind: "result", data });
  } catch (error) {
    // A rejection, such as the solver failing to load, would never reach the worker's error handler.
    send({ kind: "failure", message: error instanceof Error ? error.message : String(error) });
  }
};
