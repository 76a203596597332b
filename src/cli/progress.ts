import type { Progress } from "../study/solve";
import { figure } from "../tables/words";

const SECONDS_BETWEEN_UPDATES = 0.2;
const CLEAR_LINE = "\r\x1b[K";

/** Runs `work` with one line of progress on standard error, if that is a terminal. */
export function withProgress<T>(work: (onProgress?: (progress: Progress) => void) => T): T {
  if (!process.stderr.isTTY) return work();
  let shownAt = 0;
  process.stderr.write("Solving");
  try {
    return work(({ phase, seconds, objective, gap }) => {
      if (seconds - shownAt < SECONDS_BETWEEN_UPDATES) return;
      shownAt = seconds;
      const best = objective === undefined ? "no plan yet" : `best ${figure(objective)}`;
      const proof = gap === undefined ? "" : `, gap ${(gap * 100).toFixed(2)} %`;
      process.stderr.write(`${CLEAR_LINE}${seconds.toFixed(0)} s, ${phase}: ${best}${proof}`);
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}
