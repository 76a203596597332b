import { type Cell, isBlank } from "../src/tables/cells";
import { Fault, readNumber } from "../src/tables/values";
import type { Grid } from "./arguments";

/** Some hosts send a blank cell as 0, so the two must mean the same. */
export function isUnset(cell: Cell | undefined): boolean {
  return cell === 0 || isBlank(cell);
}

/** Text that is not a number, as in a header. */
export function isLabel(cell: Cell | undefined): boolean {
  return typeof cell === "string" && !isBlank(cell) && readNumber(cell, "") instanceof Fault;
}

/** An omitted range, or one blank cell in its place. */
export function isOmitted(grid: Grid): boolean {
  return grid.length === 0 || (grid.length === 1 && grid[0].length === 1 && isUnset(grid[0][0]));
}

/** A range often reaches below its data, to leave room for more. */
export function withoutSpareRows(grid: Grid): Grid {
  let count = grid.length;
  while (count > 0 && grid[count - 1].every(isUnset)) count--;
  return grid.slice(0, count);
}
