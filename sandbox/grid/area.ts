import type { FUniver, IRange } from "@univerjs/presets";
import { columnIndex, columnLetters, quoteSheet } from "../../src/tables/cells";
import { invalid } from "./refusal";

export type Workbook = NonNullable<ReturnType<FUniver["getActiveWorkbook"]>>;
export type Sheet = ReturnType<Workbook["getActiveSheet"]>;
export type GridRange = ReturnType<Sheet["getDataRange"]>;

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A rectangle of cells, counted from zero. */
export interface Area {
  readonly sheet: Sheet;
  readonly top: number;
  readonly left: number;
  readonly rows: number;
  readonly columns: number;
}

export function area(sheet: Sheet, top: number, left: number, rows = 1, columns = 1): Area {
  const whole = [top, left, rows, columns].every(Number.isInteger);
  const inside = top >= 0 && left >= 0 && top + rows <= SHEET_ROWS && left + columns <= SHEET_COLUMNS;
  if (!whole || !inside || rows < 1 || columns < 1) invalid("The range is empty or lies outside the sheet.");
  return { sheet, top, left, rows, columns };
}

/** The first row below the area. */
export const below = ({ top, rows }: Area): number => top + rows;
/** The first column to the right of the area. */
export const beyond = ({ left, columns }: Area): number => left + columns;

export const sameSheet = (a: Sheet, b: Sheet): boolean => a.getSheetId() === b.getSheetId();

export function intersection(a: Area, b: Area): Area | undefined {
  const top = Math.max(a.top, b.top);
  const left = Math.max(a.left, b.left);
  const rows = Math.min(below(a), below(b)) - top;
  const columns = Math.min(beyond(a), beyond(b)) - left;
  return rows > 0 && columns > 0 && sameSheet(a.sheet, b.sheet) ? area(a.sheet, top, left, rows, columns) : undefined;
}

export function bounding(a: Area, b: Area): Area {
  const top = Math.min(a.top, b.top);
  const left = Math.min(a.left, b.left);
  return area(a.sheet, top, left, Math.max(below(a), below(b)) - top, Math.max(beyond(a), beyond(b)) - left);
}

export function toRange(at: Area): IRange {
  return { startRow: at.top, startColumn: at.left, endRow: below(at) - 1, endColumn: beyond(at) - 1 };
}

export function fromRange(sheet: Sheet, { startRow, startColumn, endRow, endColumn }: IRange): Area {
  return area(sheet, startRow, startColumn, endRow - startRow + 1, endColumn - startColumn + 1);
}

/** The area as far as the grid has it: the sheet grows to hold it, except along a whole row or column. */
export function onGrid(at: Area): Area {
  const { sheet } = at;
  const rows = at.rows === SHEET_ROWS ? sheet.getMaxRows() : at.rows;
  const columns = at.columns === SHEET_COLUMNS ? sheet.getMaxColumns() : at.columns;
  if (at.top + rows > sheet.getMaxRows()) sheet.setRowCount(Math.min(SHEET_ROWS, at.top + rows + 100));
  if (at.left + columns > sheet.getMaxColumns()) sheet.setColumnCount(Math.min(SHEET_COLUMNS, at.left + columns + 10));
  return { ...at, rows, columns };
}

export const gridRange = (at: Area): GridRange => at.sheet.getRange(toRange(onGrid(at)));

export function mapCells<T>(at: Area, each: (row: number, column: number) => T): T[][] {
  return Array.from({ length: at.rows }, (_, r) =>
    Array.from({ length: at.columns }, (_, c) => each(at.top + r, at.left + c)),
  );
}

/** "B5", "B5:C9", "B:C" or "5:9". */
export function localAddress(at: Area): string {
  if (at.columns === SHEET_COLUMNS) return `${at.top + 1}:${below(at)}`;
  const [first, last] = [columnLetters(at.left), columnLetters(beyond(at) - 1)];
  if (at.rows === SHEET_ROWS) return `${first}:${last}`;
  return `${first}${at.top + 1}` + (at.rows * at.columns > 1 ? `:${last}${below(at)}` : "");
}

export const addressOf = (at: Area): string => `${quoteSheet(at.sheet.getSheetName())}!${localAddress(at)}`;

/** The reverse of `localAddress`, allowing `$`. */
export function parseArea(sheet: Sheet, address: string): Area | undefined {
  const text = address.replaceAll("$", "");
  if (!/^([a-z]{1,3}\d+(:[a-z]{1,3}\d+)?|[a-z]{1,3}:[a-z]{1,3}|\d+:\d+)$/i.test(text)) return undefined;
  const ends = text.split(":").map((end) => {
    const [letters, digits] = [end.replace(/\d/g, ""), end.replace(/\D/g, "")];
    const [top, rows] = digits ? [Number(digits) - 1, 1] : [0, SHEET_ROWS];
    const [left, columns] = letters ? [columnIndex(letters), 1] : [0, SHEET_COLUMNS];
    return area(sheet, top, left, rows, columns);
  });
  return ends.reduce(bounding);
}
