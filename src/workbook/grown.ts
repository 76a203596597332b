import { isBlank, type RawTable } from "../tables/cells";

/** A range's own rows and those added straight under them, up to the first blank row. */
export function grownRows(cells: RawTable["cells"], ownRows: number): RawTable["cells"] {
  const gap = cells.findIndex((row, k) => k >= ownRows && row.every(isBlank));
  return gap < 0 ? cells : cells.slice(0, gap);
}
