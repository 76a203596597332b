import { Link } from "@fluentui/react-components";
import type { MouseEvent, ReactElement, ReactNode } from "react";
import { helpPath } from "../../functions/help";

/** The webviews of desktop Excel do not reliably open a window of their own. On the web, the link does it. */
function openInBrowser(event: MouseEvent): void {
  if (!Office.context.requirements?.isSetSupported("OpenBrowserWindowApi", "1.1")) return;
  event.preventDefault();
  Office.context.ui.openBrowserWindow((event.currentTarget as HTMLAnchorElement).href);
}

/** Opens a page of the manual beside Excel. `topic` is its path in docs/, such as "measures.md#caps". */
export function HelpLink({ topic, children }: { topic: string; children: ReactNode }): ReactElement {
  return (
    <Link inline href={helpPath(topic)} target="_blank" rel="noopener" onClick={openInBrowser}>
      {children}
    </Link>
  );
}
