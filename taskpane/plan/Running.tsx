import { makeStyles, ProgressBar, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { gapText } from "../../src/study/summary";
import { amountText } from "./figures";
import type { Activity } from "./planner";

const useStyles = makeStyles({
  card: {
    display: "grid",
    gap: "8px",
    padding: "10px 12px",
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  title: typographyStyles.body1Strong,
  facts: {
    display: "grid",
    gridTemplateColumns: "auto 1fr",
    gap: "2px 12px",
    margin: 0,
    "> dt": { color: tokens.colorNeutralForeground2 },
    "> dd": { margin: 0, textAlign: "end", fontVariantNumeric: "tabular-nums" },
  },
  small: { ...typographyStyles.caption1, color: tokens.colorNeutralForeground3 },
});

const STEPS: Record<Activity["step"], string> = {
  reading: "Reading your tables",
  checking: "Checking your tables",
  solving: "Looking for the best plan",
  writing: "Writing the results",
};

export function Running({ activity: { step, started, progress } }: { activity: Activity }): ReactElement {
  const styles = useStyles();
  // The solver can be silent for seconds, so the pane keeps the time itself.
  const [now, setNow] = useState(started);
  useEffect(() => {
    const timer = window.setInterval(() => setNow(performance.now()), 250);
    return () => window.clearInterval(timer);
  }, []);
  const plan = progress?.plan;
  const unit = plan?.measures.find(({ name }) => name === plan.aim)?.unit ?? "";
  const title = step === "solving" && progress?.phase === "breaking ties" ? "Choosing among equal plans" : STEPS[step];
  return (
    <section className={styles.card} aria-label="Progress">
      <div className={styles.title} role="status">
        {title}…
      </div>
      <ProgressBar aria-label={title} />
      {step === "solving" && (
        <>
          <dl className={styles.facts}>
            <dt>Best plan</dt>
            <dd>{plan ? `${amountText(plan.objective)} ${unit}` : "None yet"}</dd>
            <dt>Gap</dt>
            <dd>{progress?.gap === undefined ? "Not known yet" : gapText(progress.gap)}</dd>
            <dt>Time</dt>
            <dd>{Math.floor((now - started) / 1000)} s</dd>
          </dl>
          <div className={styles.small}>
            The gap is the most by which another plan could be better. Stop keeps the best plan so far.
          </div>
        </>
      )}
      {step === "reading" && now - started > 2000 && (
        <div className={styles.small}>If you are typing in a cell, press Enter there first.</div>
      )}
    </section>
  );
}
