import { type Cell, type CellPosition, formatAddress, type Value } from "../../tables/cells";
import { InputError } from "../../tables/notes";

/** A rectangle on a sheet, from its zero-based first cell. */
export interface Area extends CellPosition {
  readonly rows: number;
  readonly columns: number;
}

export const SHEET_ROWS = 1_048_576;

/** Keeps each request and response well under the 5 MB that Excel on the web allows. */
const CELLS_PER_BATCH = 20_000;

export function cellAt({ sheet, row, column }: CellPosition): Area {
  return { sheet, row, column, rows: 1, columns: 1 };
}

export function rangeOf(context: Excel.RequestContext, { sheet, row, column, rows, columns }: Area): Excel.Range {
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

/** Asks where a range is. Call the result after the next sync. */
export function locate(range: Excel.Range, sheet: string): () => Area {
  range.load("rowIndex,columnIndex,rowCount,columnCount");
  return () => ({
    sheet,
    row: range.rowIndex,
    column: range.columnIndex,
    rows: range.rowCount,
    columns: range.columnCount,
  });
}

/** The part of a range that holds anything. */
export async function usedPart(
  context: Excel.RequestContext,
  range: Excel.Range,
  sheet: string,
): Promise<Area | undefined> {
  const used = range.getUsedRangeOrNullObject(true);
  const area = locate(used, sheet);
  await context.sync();
  return used.isNullObject ? undefined : area();
}

/** An area cut into runs of rows that each fit in one batch. */
export function batchesOf(area: Area): Area[] {
  const step = Math.max(1, Math.floor(CELLS_PER_BATCH / area.columns));
  return Array.from({ length: Math.ceil(area.rows / step) }, (_, k) => ({
    ...area,
    row: area.row + k * step,
    rows: Math.min(step, area.rows - k * step),
  }));
}

export async function readCells(context: Excel.RequestContext, area: Area): Promise<Cell[][]> {
  const cells: Cell[][] = [];
  for (const batch of batchesOf(area)) {
    const range = rangeOf(context, batch);
    range.load("values,valueTypes");
    await context.sync();
    const { values, valueTypes } = range;
    values.forEach((row: Value[], r) =>
      cells.push(
        row.map((value, c) => (valueTypes[r][c] === "Error" ? { error: String(value) } : value === "" ? null : value)),
      ),
    );
  }
  return cells;
}

/** The first cell whose formula or constant passes the test. */
export async function findCell(
  context: Excel.RequestContext,
  area: Area,
  test: (entry: Value) => boolean,
): Promise<CellPosition | undefined> {
  if (area.rows <= 0 || area.columns <= 0) return undefined;
  const used = await usedPart(context, rangeOf(context, area), area.sheet);
  for (const batch of used ? batchesOf(used) : []) {
    const range = rangeOf(context, batch);
    range.load("formulas,values");
    await context.sync();
    for (const [r, formulas] of range.formulas.entries()) {
      // A spilled cell has a value and no formula.
      const c = formulas.findIndex((formula, k) => test(formula === "" ? range.values[r][k] : formula));
      if (c >= 0) return { sheet: area.sheet, row: batch.row + r, column: batch.column + c };
    }
  }
  return undefined;
}

export const isFilled = (entry: Value): boolean => entry !== "";

/** Refuses to let a table grow over anything of the user's. */
export async function requireRoom(
  context: Excel.RequestContext,
  name: string,
  now: Area,
  rows: number,
  columns: number,
): Promise<void> {
  const below = { ...now, row: now.row + now.rows, rows: rows - now.rows, columns };
  const beside = { ...now, column: now.column + now.columns, columns: columns - now.columns };
  const under = await findCell(context, below, isFilled);
  const cell = under ?? (await findCell(context, beside, isFilled));
  if (!cell) return;
  throw new InputError(
    formatAddress(cell),
    `${name} needs more ${under ? "rows" : "columns"}, and this cell is in the way. Move it to another sheet, then try again.`,
  );
}

/** What to send so that the cell holds exactly this. Without the apostrophe, Excel parses text; null changes nothing. */
export function entryFor(value: Value | undefined): string | number | boolean {
  if (typeof value === "string") return value === "" ? "" : `'${value}`;
  if (typeof value === "number" && !Number.isFinite(value)) return "#NUM!";
  return value ?? "";
}
