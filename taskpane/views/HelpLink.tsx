import { Link } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { helpPath } from "../../functions/help";

/** Opens a page of the manual beside Excel. `topic` is its path in docs/, such as "measures.md#caps". */
export function HelpLink({ topic, children }: { topic: string; children: ReactNode }): ReactElement {
  return (
    <Link inline href={helpPath(topic)} target="_blank" rel="noopener">
      {children}
    </Link>
  );
}
