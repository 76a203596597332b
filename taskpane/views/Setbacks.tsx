import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Note } from "../../src/tables/notes";
import { counted } from "../plan/figures";
import { NO_PLAN_TITLES } from "../plan/planner";
import type { Desk } from "../state/desk";
import type { Setback } from "../state/runner";
import { Caption } from "./Caption";
import { HelpLink } from "./HelpLink";
import { Notice } from "./Notice";

export function Warnings({ desk, warnings }: { desk: Desk; warnings: readonly Note[] }): ReactElement | null {
  return warnings.length ? (
    <Notice tone="warning" title={counted(warnings.length, "warning")} notes={warnings} desk={desk} />
  ) : null;
}

export function NoPlanHelp(): ReactElement {
  return (
    <Caption>
      <HelpLink topic="no-plan.md">What to do when there is no plan</HelpLink>
    </Caption>
  );
}

/** Why a run gave no result, with a link to each cell at fault. */
export function SetbackView({ desk, setback }: { desk: Desk; setback: Setback }): ReactElement {
  if (setback.kind === "failed") {
    return <Notice tone="error" title="GreenSolve could not finish" notes={[setback.problem]} desk={desk} />;
  }
  const { status = "invalid", problems, warnings } = setback;
  return (
    <>
      <Notice tone={problems.length ? "error" : "info"} title={NO_PLAN_TITLES[status]} notes={problems} desk={desk}>
        Nothing was written.
      </Notice>
      {status === "infeasible" && <NoPlanHelp />}
      <Warnings desk={desk} warnings={warnings} />
    </>
  );
}

interface UnwrittenProps {
  readonly desk: Desk;
  readonly what: string;
  readonly reason: Note;
  readonly onRetry: () => void;
}

export function Unwritten({ desk, what, reason, onRetry }: UnwrittenProps): ReactElement {
  return (
    <Notice tone="error" title={`The ${what} could not be written`} notes={[reason]} desk={desk}>
      <Button size="small" onClick={onRetry}>
        Try again
      </Button>
    </Notice>
  );
}
