import type { Sandbox } from "./sandbox";

/** Adds a sheet for each table, with its cells from A1. */
export function addSheets({ pane }: Sandbox, tables: Record<string, unknown[][]>): Promise<void> {
  return pane.evaluate(
    (given) =>
      Excel.run(async (context) => {
        for (const [name, cells] of Object.entries(given)) {
          const sheet = context.workbook.worksheets.add(name);
          for (let top = 0; top < cells.length; top += 20_000) {
            const rows = cells.slice(top, top + 20_000);
            sheet.getRangeByIndexes(top, 0, rows.length, rows[0].length).values = rows;
            await context.sync();
          }
        }
      }),
    tables,
  );
}
