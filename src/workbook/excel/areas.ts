import { type Cell, type CellPosition, formatAddress, type Value } from "../../tables/cells";
import { InputError } from "../../tables/notes";
import { reportTransfer } from "./progress";
import { syncUnless } from "./refusals";

/** A rectangle on a sheet, from its zero-based first cell. */
export interface Area extends CellPosition {
  readonly rows: number;
  readonly columns: number;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** Keeps each request and response well under the 5 MB that Excel on the web allows. */
const CELLS_PER_BATCH = 20_000;
export const BYTES_PER_BATCH = 3_000_000;
/** With its apostrophe, this fills a cell. */
const LONGEST_TEXT = 32_766;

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

/** An area cut into runs of rows that each fit in one batch. `weigh` gives a row's bytes, counting from the area's first. */
export function batchesOf(area: Area, weigh: (row: number) => number = () => 0): Area[] {
  const most = Math.max(1, Math.floor(CELLS_PER_BATCH / area.columns));
  const batches: Area[] = [];
  for (let first = 0, end = 0; first < area.rows; first = end) {
    let bytes = weigh(end++);
    while (end < area.rows && end - first < most && (bytes += weigh(end)) <= BYTES_PER_BATCH) end++;
    batches.push({ ...area, row: area.row + first, rows: end - first });
  }
  return batches;
}

/** Sends the queued loads, and gives false if their answer would be too large. */
export function fits(context: Excel.RequestContext): Promise<boolean> {
  return syncUnless(context, "ResponsePayloadSizeLimitExceeded");
}

/** The most that cells take in a request: six bytes for an escaped character, and a figure and format for each cell. */
export function bytesOf(cells: readonly Value[] = []): number {
  return cells.reduce<number>((sum, value) => sum + 64 + (typeof value === "string" ? 6 * value.length : 0), 0);
}

/** Loads an area in runs of rows. Their size in bytes is not known beforehand, so a run that Excel refuses is halved. */
export async function* loadRuns(
  context: Excel.RequestContext,
  area: Area,
  properties: string,
): AsyncGenerator<{ run: Area; range: Excel.Range }> {
  if (area.columns === SHEET_COLUMNS)
    throw new InputError(
      formatAddress({ ...area, column: SHEET_COLUMNS - 1 }),
      "This sheet is filled as far as its last column, and Excel does not send whole rows. Clear column XFD.",
    );
  let step = Math.max(1, Math.floor(CELLS_PER_BATCH / area.columns));
  for (let done = 0; done < area.rows;) {
    const run = { ...area, row: area.row + done, rows: Math.min(step, area.rows - done) };
    const range = rangeOf(context, run).load(properties);
    if (await fits(context)) {
      done += run.rows;
      reportTransfer({ sheet: area.sheet, done, total: area.rows });
      yield { run, range };
    } else if (run.rows > 1) step = Math.ceil(run.rows / 2);
    else throw new InputError(formatAddress(run), "This row holds more text than Excel can send at once. Shorten it.");
  }
}

/** A linked data type, such as a Geography cell, has no value to give but the text "#VALUE!". */
export const holdsError = (type: string): boolean => type === "Error" || type === "RichValue";

function cellsOf({ values, valueTypes }: Excel.Range): Cell[][] {
  return values.map((row: Value[], r) =>
    row.map((value, c) => (holdsError(valueTypes[r][c]) ? { error: String(value) } : value === "" ? null : value)),
  );
}

export async function readCells(context: Excel.RequestContext, area: Area): Promise<Cell[][]> {
  const cells: Cell[][] = [];
  for await (const { range } of loadRuns(context, area, "values,valueTypes"))
    for (const row of cellsOf(range)) cells.push(row);
  return cells;
}

/** Reads several areas, in one round trip if they are small. */
export async function readAreas(context: Excel.RequestContext, areas: readonly Area[]): Promise<Cell[][][]> {
  const size = areas.reduce((sum, { rows, columns }) => sum + rows * columns, 0);
  if (size <= CELLS_PER_BATCH && areas.every(({ columns }) => columns < SHEET_COLUMNS)) {
    const ranges = areas.map((area) => rangeOf(context, area).load("values,valueTypes"));
    if (await fits(context)) return ranges.map(cellsOf);
  }
  const read: Cell[][][] = [];
  for (const area of areas) read.push(await readCells(context, area));
  return read;
}

/** The first cell whose formula or constant passes the test. */
export async function findCell(
  context: Excel.RequestContext,
  area: Area,
  test: (entry: Value) => boolean,
): Promise<CellPosition | undefined> {
  if (area.rows <= 0 || area.columns <= 0) return undefined;
  const used = await usedPart(context, rangeOf(context, area), area.sheet);
  if (!used) return undefined;
  for await (const { run, range } of loadRuns(context, used, "formulas,values")) {
    for (const [r, formulas] of range.formulas.entries()) {
      // A spilled cell has a value and no formula.
      const c = formulas.findIndex((formula, k) => test(formula === "" ? range.values[r][k] : formula));
      if (c >= 0) return { sheet: area.sheet, row: run.row + r, column: run.column + c };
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
  if (typeof value === "string" && value.length > LONGEST_TEXT)
    return `'${value.slice(0, LONGEST_TEXT - 1).replace(/\p{Cs}$/u, "")}…`;
  if (typeof value === "string") return value === "" ? "" : `'${value}`;
  if (typeof value === "number" && !Number.isFinite(value)) return "#NUM!";
  return value ?? "";
}
