import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";

const useStyles = makeStyles({
  figure: { margin: 0, display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "4px" },
  title: { ...typographyStyles.caption1Strong, overflowWrap: "anywhere" },
  failure: { ...typographyStyles.caption1, color: tokens.colorStatusDangerForeground1 },
});

export function Figure(props: { title?: string; failed: boolean; children: ReactNode }): ReactElement {
  const styles = useStyles();
  return (
    <figure className={styles.figure}>
      {props.title && <figcaption className={styles.title}>{props.title}</figcaption>}
      {props.failed ? (
        <div className={styles.failure}>This picture could not be loaded. Check the connection and open it again.</div>
      ) : (
        props.children
      )}
    </figure>
  );
}

/** Fetches drawing code when it is first needed. A failure costs the picture, not the page. */
export function useLoaded<T>(load: () => Promise<T>): { loaded?: T; failed: boolean } {
  const [state, setState] = useState<{ loaded?: T; failed: boolean }>({ failed: false });
  useEffect(() => {
    load().then(
      (loaded) => setState({ loaded, failed: false }),
      () => setState({ failed: true }),
    );
  }, [load]);
  return state;
}
