import type { RawTable } from "../../tables/cells";
import { InputError } from "../../tables/notes";
import { isNameFor, studyOfResult } from "../layout";
import { type Area, WHOLE_SHEET } from "./area";
import type { Book, SheetPart, TablePart } from "./book";
import type { Values } from "./values";

/** The tables and sheets that are not GreenSolve's results. */
export function usersOwn(book: Book): { tables: TablePart[]; sheets: SheetPart[] } {
  const all = book.tables();
  const tables = all.filter(({ name }) => studyOfResult(name) === undefined);
  const results = new Set(all.filter((table) => !tables.includes(table)).map(({ sheet }) => sheet.part));
  return { tables, sheets: book.sheets().filter(({ part }) => !results.has(part)) };
}

/** An input is the Excel table of its name, or else the defined name, or else the sheet. */
export function findInput(book: Book, values: Values, name: string, study: string): RawTable | undefined {
  const matches = (candidate: { name: string }): boolean => isNameFor(candidate.name, name, study);
  const read = (sheet: SheetPart, area: Area): RawTable => ({
    name,
    sheet: sheet.name,
    top: area.top,
    left: area.left,
    cells: values.read(sheet, area),
  });
  const { tables, sheets } = usersOwn(book);

  const table = tables.find(matches);
  if (table) {
    const raw = read(table.sheet, { ...table.area, bottom: table.area.bottom - Number(table.hasTotals) });
    return table.hasHeader ? raw : { ...raw, top: raw.top - 1, cells: [table.columns, ...raw.cells] };
  }

  // A name for one cell, such as Demand, is some other figure of the user's.
  const names = book.definedNames().filter(matches);
  const range = names.find((one) => one.range && !isOneCell(one.range.area))?.range;
  if (range) return withoutTotals(read(range.sheet, range.area), tables);

  const sheet = sheets.find(matches);
  if (sheet) return withoutTotals(read(sheet, WHOLE_SHEET), tables);
  const unreadable = names.find((one) => !one.range);
  if (unreadable)
    throw new InputError(
      unreadable.name,
      "This name is not a plain range. Point it at the cells, or make them an Excel table.",
    );
  return undefined;
}

function isOneCell({ top, left, bottom, right }: Area): boolean {
  return top === bottom && left === right;
}

/** Blanks the totals row of any Excel table, of whatever name, that lies within the cells. */
function withoutTotals(raw: RawTable, tables: readonly TablePart[]): RawTable {
  const cells = [...raw.cells];
  for (const { sheet, area, hasTotals } of tables) {
    const row = area.bottom - raw.top;
    if (!hasTotals || sheet.name !== raw.sheet || !cells[row]) continue;
    cells[row] = cells[row].map((cell, k) => (raw.left + k >= area.left && raw.left + k <= area.right ? null : cell));
  }
  return { ...raw, cells };
}
