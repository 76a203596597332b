import { createRoot } from "react-dom/client";
import { excelWorkbook } from "../src/workbook/excel";
import { App } from "./App";
import { guarded } from "./share/guard";
import { Desk } from "./state/desk";

void Office.onReady(({ host }) => {
  const desk = host === Office.HostType.Excel ? new Desk(guarded(excelWorkbook)) : undefined;
  createRoot(document.getElementById("root")!).render(<App desk={desk} />);
  if (!desk) return;
  void desk.open();
  // Some changes, such as renaming a table, raise no event.
  window.addEventListener("focus", () => desk.refreshSoon());
});
