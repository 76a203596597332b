import type { ReactElement } from "react";
import type { Desk } from "../state/desk";
import { Notice } from "../views/Notice";
import { useStanding } from "./standing";

/** Says whether the plan that the workbook holds still answers to its inputs. */
export function StandingNotice({ desk }: { desk: Desk }): ReactElement {
  const { standing, checking } = useStanding(desk);
  // Good news is withheld until it is confirmed.
  const shown = checking && standing?.state !== "outdated" ? undefined : standing;
  const doubtful = shown && shown.state !== "current" && shown.state !== "frontier";
  return (
    <Notice tone={doubtful ? "warning" : "info"} title="The plan in this workbook">
      {shown?.message ?? "Comparing it with the inputs…"}
    </Notice>
  );
}
