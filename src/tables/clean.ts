import { addressIn, type Cell, isBlank, isoDate, type RawTable, textOf } from "./cells";
import type { TableSpec } from "./fields";
import { withFigures } from "./figures";
import { findHeader, type Header } from "./header";
import { headerKey, withoutUnit } from "./names";
import { Notes } from "./notes";
import { type MeasureName, slotsOf } from "./slots";
import { withoutTotals } from "./totals";

/** Excel's numbers for the days of this century. */
const DAYS = { first: 36_526, last: 73_050 };
const SCALED = /^(?:[km](?:\p{Sc}|eur|usd|gbp)|\p{Sc}[km])(?!\p{L})|(?<!\d)000|thousand|million/u;
const MASS = /^(?:(g|kg|kt|lb)s?|(t)(?:ons?|onnes?)?)(?:$|co2|\/|per)/;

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
  warnOfUnits(raw, header, measures, notes);
  return withDates(withoutTotals(withFigures(raw, header.row, figures), spec, header, figures, notes), header);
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

/** A unit in a header converts nothing, which matters where it is thousands, or tonnes for a measure in kg. */
function warnOfUnits(raw: RawTable, header: Header, measures: readonly MeasureName[], notes: Notes): void {
  const massIn = (unit: string): string | undefined => MASS.exec(unit)?.slice(1).join("");
  for (const { column, slot } of header.columns) {
    const typed = textOf(raw.cells[header.row][column]);
    const unit = typed.slice(withoutUnit(typed).length + 1, -1);
    const measure: MeasureName | undefined = measures[slot.feeds[0]?.measure];
    const [given, wanted] = [headerKey(unit), headerKey(measure?.unit ?? "")];
    const otherMass = massIn(given) && massIn(wanted) && massIn(given) !== massIn(wanted);
    if (!otherMass && (!SCALED.test(given) || SCALED.test(wanted))) continue;
    notes.warn(
      addressIn(raw, header.row, column),
      `${slot.label} is read as it stands, not converted from "${unit}". Give it in ${measure?.unit || "the same unit as the other columns"}.`,
    );
  }
}
