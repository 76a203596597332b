import { addressIn, type RawTable, textOf } from "./cells";
import type { TableSpec } from "./fields";
import { closest, withoutUnit } from "./names";
import type { Notes } from "./notes";
import { basisOf, type Slot, slotFinder } from "./slots";

export const MOST_TITLE_ROWS = 50;

export interface Header {
  /** Index within the table's cells. */
  readonly row: number;
  readonly columns: readonly { readonly column: number; readonly slot: Slot }[];
}

/** The header is the first row that names the most columns, which skips titles above it. */
export function findHeader(raw: RawTable, slots: readonly Slot[]): Header {
  const find = slotFinder(slots);
  let best: Header = { row: 0, columns: [] };
  raw.cells.slice(0, MOST_TITLE_ROWS).forEach((cells, row) => {
    const columns = cells.flatMap((cell, column) => {
      const slot = typeof cell === "string" ? find(cell) : undefined;
      return slot ? [{ column, slot }] : [];
    });
    if (columns.length > best.columns.length) best = { row, columns };
  });
  return best;
}

/** Reports columns that are missing, doubled or probably misspelt. True if the rows can be read. */
export function checkHeader(
  raw: RawTable,
  spec: TableSpec,
  slots: readonly Slot[],
  header: Header,
  notes: Notes,
): boolean {
  const errorsBefore = notes.errors.count;
  const where = (column: number): string => addressIn(raw, header.row, column);
  const found = new Map<Slot, number>();
  for (const { column, slot } of header.columns) {
    const first = found.get(slot);
    if (first === undefined) found.set(slot, column);
    else
      notes.error(
        where(column),
        `${spec.name} has a second ${slot.label} column; the first is ${where(first)}. Rename or remove one.`,
      );
  }

  const absent = new Map(slots.filter((slot) => !found.has(slot)).map((slot) => [slot.label, slot]));
  (raw.cells[header.row] ?? []).forEach((cell, column) => {
    const typed = textOf(cell);
    if (!typed || header.columns.some((known) => known.column === column)) return;
    const meant = closest(withoutUnit(typed), absent.keys());
    const basis = basisOf(typed, spec.columns);
    if (meant !== undefined && absent.get(meant)?.field.required) {
      notes.error(where(column), `${spec.name} needs a ${meant} column. Did you mean "${meant}" for "${typed}"?`);
      absent.delete(meant);
    } else if (meant !== undefined) {
      notes.warn(where(column), `The column "${typed}" is ignored. Did you mean "${meant}"?`);
    } else if (basis) {
      const measure = typed.slice(basis.name.length).trim();
      notes.warn(where(column), `The column "${typed}" is ignored. To count it, add "${measure}" to Measures.`);
    }
  });
  for (const { label, field } of absent.values()) {
    if (field.required) notes.error(where(0), `${spec.name} needs a ${label} column. Add it to the header row.`);
  }
  return notes.errors.count === errorsBefore;
}
