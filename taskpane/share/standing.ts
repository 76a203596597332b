import { useEffect, useRef, useState } from "react";
import { loadSource } from "../../src/study/load";
import type { PlanOutcome } from "../../src/study/outcome";
import { stampIn } from "../../src/study/sharing/stamp";
import type { Standing } from "../../src/study/sharing/standing";
import type { Desk } from "../state/desk";
import { noteOf } from "../state/failure";
import { useStore } from "../state/store";
import { runJob } from "../worker/client";

async function judge({ workbook }: Desk, study: string, plan?: PlanOutcome): Promise<Standing | undefined> {
  const own = plan?.tables[0];
  try {
    const summary = own
      ? [own.columns.map(({ name }) => name), ...own.rows]
      : await workbook.readResult(study, "Summary");
    const stamp = stampIn(summary);
    if (!stamp) return { state: "unknown", message: "The Summary cannot be read. Solve again." };
    return await runJob("standing", { stamp, source: await workbook.reading((reader) => loadSource(reader, study)) });
  } catch (error) {
    return { state: "unknown", message: `The inputs could not be compared with the results. ${noteOf(error).message}` };
  }
}

/**
 * How a plan, or else the one in the workbook, stands to the inputs. While `checking`, it is the last finding.
 * Comparisons run in the worker, one at a time and with a rest between, so large tables leave the pane responsive.
 */
export function useStanding(desk: Desk, plan?: PlanOutcome): { standing?: Standing; checking: boolean } {
  // A new `setup` comes with every change in the workbook.
  const { study, setup } = useStore(desk);
  const [found, setFound] = useState<{ standing?: Standing; setup?: unknown; plan?: PlanOutcome }>({});
  const turn = useRef(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    turn.current = turn.current.then(async () => {
      if (!wanted || study === undefined) return;
      const started = performance.now();
      const standing = await judge(desk, study, plan);
      if (wanted) setFound({ standing, setup, plan });
      await new Promise((resolve) => setTimeout(resolve, performance.now() - started));
    });
    return () => void (wanted = false);
  }, [desk, study, setup, plan]);
  return found.plan === plan ? { standing: found.standing, checking: found.setup !== setup } : { checking: true };
}
