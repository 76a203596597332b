import { FormulaError, invalid } from "../../src/formulas/errors";
import { type Cell, textOf } from "../../src/tables/cells";
import { type Grid, number, type Single } from "../arguments";
import { isLabel, isUnset, withoutSpareRows } from "../cells";

export const MOST_PLACES = 10_000;

export interface Place {
  readonly name: string;
  /** A bad row spoils only its own distances. */
  readonly position: readonly [latitude: number, longitude: number] | FormulaError;
}

export function latitude(of: string): Single<number> {
  return number(`Latitude of ${of} in decimal degrees; south is negative.`, { min: -90, max: 90 });
}

export function longitude(of: string): Single<number> {
  return number(`Longitude of ${of} in decimal degrees; west is negative.`, { min: -180, max: 180 });
}

const NORTH = latitude("a place");
const EAST = longitude("a place");

function positionIn([north, east]: readonly Cell[], where: string): Place["position"] {
  if (isUnset(north) && isUnset(east))
    return invalid(`${where}: latitude and longitude are both blank or 0. Fill them in.`);
  try {
    return [NORTH.read(north, `${where}: latitude`), EAST.read(east, `${where}: longitude`)];
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

/** Rows of [name,] latitude, longitude, under a header or not. */
export function readPlaces(grid: Grid, argument: string): Place[] {
  const width = grid[0].length;
  if ((width !== 2 && width !== 3) || grid.some((row) => row.length !== width))
    throw invalid(`${argument} must have columns for latitude and longitude, after one for names if you like.`);
  const headings = grid[0].slice(-2);
  const first = headings.every((cell) => isLabel(cell) && !/\d/.test(textOf(cell))) ? 1 : 0;
  if (first && /^(lon|lng|x$)/i.test(textOf(headings[0])))
    throw invalid(`${argument} has longitude before latitude. Swap the columns.`);
  const rows = withoutSpareRows(grid).slice(first);
  if (rows.length === 0) throw invalid(`${argument} has no places.`);
  if (rows.length > MOST_PLACES)
    throw invalid(`${argument} takes at most ${MOST_PLACES.toLocaleString("en-US")} places.`);
  return rows.map((row, k) => ({
    name: width === 3 && !isUnset(row[0]) ? textOf(row[0]) : `Place ${k + 1}`,
    position: positionIn(row.slice(-2), `${argument} row ${first + k + 1}`),
  }));
}
