import { addressIn, type Cell, isBlank, isoDate, type RawTable, textOf } from "./cells";
import type { TableSpec } from "./fields";
import { withFigures } from "./figures";
import { findHeader, type Header } from "./header";
import { Notes } from "./notes";
import { type MeasureName, slotsOf } from "./slots";
import { withoutTotals } from "./totals";
import { warnOfCurrency, warnOfUnit } from "./units";

/** Excel's numbers for the days of this century. */
const DAYS = { first: 36_526, last: 73_050 };

/**
 * A table as people keep it, made plain: figures for text, names for dates, and no totals. Every cell stays in its
 * place, and cleaning it again changes nothing.
 */
export function cleanTable(
  raw: RawTable,
  spec: TableSpec,
  measures: readonly MeasureName[] = [],
  notes = new Notes(),
): RawTable {
  const header = findHeader(raw, slotsOf(spec.columns, measures));
  if (spec.figuresIn) {
    const isFigure = (column: number): boolean =>
      spec.figuresIn === (header.columns.find((known) => known.column === column)?.slot.key ?? "other columns");
    return withFigures(raw, header.row, [...(raw.cells[header.row] ?? []).keys()].filter(isFigure));
  }
  const figures = header.columns
    .filter(({ slot }) => slot.field.kind === "number" || slot.field.kind === "rates")
    .map(({ column }) => column);
  for (const { column, slot } of header.columns)
    warnOfUnit(textOf(raw.cells[header.row][column]), addressIn(raw, header.row, column), slot, measures, notes);
  const plain = withFigures(raw, header.row, figures);
  if (plain !== raw) for (const known of header.columns) warnOfCurrency(raw, header, known, measures, notes);
  return withDates(withoutTotals(plain, spec, header, figures, notes), header);
}

/** Excel hands the pane a date as its number. */
function withDates(raw: RawTable, header: Header): RawTable {
  const column = header.columns.find(({ slot }) => slot.field.mayBeDate)?.column;
  if (column === undefined) return raw;
  const isDay = (cell: Cell): cell is number => typeof cell === "number" && cell >= DAYS.first && cell <= DAYS.last;
  if (!raw.cells.slice(header.row + 1).every((line) => isBlank(line[column]) || isDay(line[column]))) return raw;
  const cells = raw.cells.map((line) => line.map((cell, k) => (k === column && isDay(cell) ? isoDate(cell) : cell)));
  return { ...raw, cells };
}
