import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { ChevronDown16Regular } from "@fluentui/react-icons";
import type { ReactElement, ReactNode } from "react";

const useStyles = makeStyles({
  fold: { borderTop: `1px solid ${tokens.colorNeutralStroke2}`, "&[open] > summary > svg": { rotate: "180deg" } },
  title: {
    ...typographyStyles.body1Strong,
    display: "flex",
    justifyContent: "space-between",
    alignItems: "center",
    padding: "10px 0",
    cursor: "pointer",
    "::-webkit-details-marker": { display: "none" },
  },
  body: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "12px", paddingBottom: "16px" },
});

interface FoldProps {
  readonly title: string;
  readonly open?: boolean;
  readonly onToggle?: (open: boolean) => void;
  readonly children: ReactNode;
}

/** A section that the user can fold away. */
export function Fold({ title, open, onToggle, children }: FoldProps): ReactElement {
  const styles = useStyles();
  return (
    <details className={styles.fold} open={open} onToggle={({ currentTarget }) => onToggle?.(currentTarget.open)}>
      <summary className={styles.title}>
        {title}
        <ChevronDown16Regular />
      </summary>
      <div className={styles.body}>{children}</div>
    </details>
  );
}
