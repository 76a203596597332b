import { Button, makeStyles } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Desk } from "../state/desk";
import { useRunner } from "../state/runner";
import { useStore } from "../state/store";
import { Caption } from "../views/Caption";
import { Fold } from "../views/Fold";
import { Notice } from "../views/Notice";
import { SetbackView, Warnings } from "../views/Setbacks";
import { type ExportAnswer, Exporter } from "./exporter";

const useStyles = makeStyles({
  buttons: { display: "grid", gridTemplateColumns: "1fr 1fr", gap: "8px" },
});

export function ExportModel({ desk, study }: { desk: Desk; study: string }): ReactElement {
  const styles = useStyles();
  const exporter = useRunner(desk, () => new Exporter(desk, study));
  const { activity, answer, outdated } = useStore(exporter);
  const shown = outdated ? undefined : answer;
  return (
    <Fold title="Export model">
      <Caption>A file for another solver, such as Gurobi, CPLEX or CBC. LP is the easier to read.</Caption>
      <div className={styles.buttons}>
        {(["mps", "lp"] as const).map((format) => (
          <Button key={format} disabledFocusable={activity !== undefined} onClick={() => exporter.export(format)}>
            Save {format.toUpperCase()}
          </Button>
        ))}
      </div>
      {shown &&
        (shown.kind === "file" ? <Made desk={desk} file={shown} /> : <SetbackView desk={desk} setback={shown} />)}
    </Fold>
  );
}

/** Excel for Mac drops a pane's downloads without a word, so the text is also offered for copying. */
function Made({ desk, file }: { desk: Desk; file: ExportAnswer }): ReactElement {
  const [copied, setCopied] = useState<boolean>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(file.text);
      setCopied(true);
    } catch {
      setCopied(false);
    }
  };
  return (
    <>
      <Notice tone="success" title={`Look for ${file.name} in your downloads`}>
        Excel for Mac may block the download. Then copy the text, and paste it into a file of that name.
        <Button size="small" onClick={copy}>
          {copied ? "Copied" : "Copy the text"}
        </Button>
        {copied === false && <span role="alert">Copying was refused. Use the command line's export instead.</span>}
      </Notice>
      <Warnings desk={desk} warnings={file.warnings} />
    </>
  );
}
