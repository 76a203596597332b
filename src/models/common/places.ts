import { greatCircleKm } from "../../formulas/distance";
import { measuredIn, number, optional, type Values } from "../../tables/fields";
import type { Notes } from "../../tables/notes";

/** Spread into the columns of any table of places. */
export const placeColumns = {
  x: optional(measuredIn("km", number("X", "Position on a plane, in km. Use X and Y, or Latitude and Longitude."))),
  y: optional(measuredIn("km", number("Y", "Position on a plane, in km."))),
  latitude: optional(number("Latitude", "Degrees north; negative is south.", { min: -90, max: 90 })),
  longitude: optional(number("Longitude", "Degrees east; negative is west.", { min: -180, max: 180 })),
};

export type Place = Values<typeof placeColumns>;
export type Distance = (from: Place, to: Place) => number;

interface PlaceTable {
  readonly rows: readonly (Place & { readonly line: number })[];
  where(row: { readonly line: number }, key?: keyof Place): string;
}

const PLANE = ["x", "y"] as const;
const GLOBE = ["latitude", "longitude"] as const;

function placedBy(tables: readonly PlaceTable[], keys: readonly (keyof Place)[]): number {
  return tables.reduce(
    (total, { rows }) => total + rows.filter((row) => keys.every((key) => row[key] !== undefined)).length,
    0,
  );
}

function coordinatesOf(tables: readonly PlaceTable[]): typeof PLANE | typeof GLOBE {
  return placedBy(tables, PLANE) > placedBy(tables, GLOBE) ? PLANE : GLOBE;
}

/** Every place must have a position, and all of the same kind. */
export function checkPlaces(tables: readonly PlaceTable[], notes: Notes): void {
  const keys = coordinatesOf(tables);
  const names = keys.map((key) => placeColumns[key].name).join(" and ");
  const mend =
    placedBy(tables, keys) > 0
      ? `Give it ${names}, like the other places.`
      : "Give every place Latitude and Longitude, or X and Y.";
  for (const table of tables) {
    for (const row of table.rows) {
      const missing = keys.find((key) => row[key] === undefined);
      if (missing) notes.error(table.where(row, missing), `Distances need this place's position. ${mend}`);
    }
  }
}

/** Kilometres between the places of these tables, or undefined unless all have a position. */
export function distanceAmong(tables: readonly PlaceTable[]): Distance | undefined {
  const keys = coordinatesOf(tables);
  if (placedBy(tables, keys) < placedBy(tables, [])) return undefined;
  return keys === PLANE
    ? (from, to) => Math.hypot(from.x! - to.x!, from.y! - to.y!)
    : (from, to) => greatCircleKm(from.latitude!, from.longitude!, to.latitude!, to.longitude!);
}
