import { FormulaError, impossible, invalid } from "../src/formulas/errors";
import type { Cell } from "../src/tables/cells";
import type { Grid, Single } from "./arguments";
import type { Definition, Result } from "./define";

/** Excel's own limit on a column. */
const MOST_RESULTS = 1_048_576;

interface Varying {
  readonly name: string;
  readonly argument: Single<unknown>;
  readonly grid: readonly (readonly unknown[])[];
}

/** An error value arrives as an object with a code. */
function cellOf(given: unknown): Cell {
  if (given === undefined) return null;
  if (typeof given !== "object" || given === null) return given as Cell;
  return { error: "code" in given && typeof given.code === "string" ? given.code : "an error" };
}

function gridOf(given: unknown): readonly (readonly unknown[])[] {
  if (given === null || given === undefined) return [];
  if (!Array.isArray(given)) return [[given]];
  return given.every(Array.isArray) ? given : given.map((cell) => [cell]);
}

/** #N/A is passed on, so that IFNA works on a chain of formulas. */
function readOne(argument: Single<unknown>, given: unknown, name: string): unknown {
  const cell = cellOf(given);
  if (typeof cell === "object" && cell?.error === "#N/A") throw impossible(`${name} is #N/A.`);
  return argument.read(cell, name);
}

/** Excel would show NaN or infinity in a spill as 0. */
function finite(result: Result): Result {
  if (typeof result !== "number") return result;
  return Number.isFinite(result) ? result + 0 : invalid("These figures are too large or too small. Use other units.");
}

/** Runs a function on arguments as Excel passes them. A fault in the call as a whole is thrown. */
export function call(definition: Definition, given: readonly unknown[]): Result[][] {
  const values: Record<string, unknown> = {};
  const varying: Varying[] = [];
  Object.entries(definition.arguments).forEach(([name, argument], k) => {
    const grid = gridOf(given[k]);
    if (grid.length === 0 && !argument.optional && (argument.takes === "range" || k >= given.length))
      throw invalid(`${name} is missing.`);
    if (argument.takes === "range") values[name] = argument.read(grid.map((row) => row.map(cellOf)) as Grid, name);
    else if (grid.length > 1 || grid[0]?.length > 1) varying.push({ name, argument, grid });
    else values[name] = readOne(argument, grid[0]?.[0], name);
  });
  if (definition.table && varying.length)
    throw invalid(`${varying[0].name} must be one cell, since this function spills a table.`);
  if (definition.table) return definition.table(values).map((row) => row.map(finite));
  if (varying.length) return forEachCell(definition, values, varying);
  const result = finite(definition.each!(values));
  if (result instanceof FormulaError) throw result;
  return [[result]];
}

/** As in Excel, a row and a column make a table, and one bad cell spoils only its own result. */
function forEachCell(definition: Definition, values: Record<string, unknown>, varying: readonly Varying[]): Result[][] {
  const height = Math.max(...varying.map(({ grid }) => grid.length));
  const width = Math.max(...varying.map(({ grid }) => grid[0].length));
  const misfit = varying.find(({ grid }) => ![1, height].includes(grid.length) || ![1, width].includes(grid[0].length));
  if (misfit) throw invalid(`${misfit.name} is not the same size as the other ranges.`);
  const most = definition.mostResults ?? MOST_RESULTS;
  if (height * width > most)
    throw invalid(`One formula gives at most ${most.toLocaleString("en-US")} results. Use smaller ranges.`);

  const resultAt = (row: number, column: number): Result => {
    try {
      for (let k = 0; k < varying.length; k++) {
        const { name, argument, grid } = varying[k];
        const cells = grid[grid.length > 1 ? row : 0];
        values[name] = readOne(argument, cells[grid[0].length > 1 ? column : 0], name);
      }
      return finite(definition.each!(values));
    } catch (error) {
      if (error instanceof FormulaError) return error;
      throw error;
    }
  };
  // Sized at once: an array that grows by `push` reserves room for many cells, and most rows have one.
  const results = new Array<Result[]>(height);
  for (let row = 0; row < height; row++) {
    const cells = new Array<Result>(width);
    for (let column = 0; column < width; column++) cells[column] = resultAt(row, column);
    results[row] = cells;
  }
  return results;
}
