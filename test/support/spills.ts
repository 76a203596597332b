import { FormulaError } from "../../src/formulas/errors";

/** The cells under one heading of a spilled table. */
export function column(table: unknown, heading: string): any[] {
  const [headings, ...rows] = table as unknown[][];
  expect(headings).toContain(heading);
  return rows.map((row) => row[headings.indexOf(heading)]);
}

/** The cell under a heading, in the row that starts with a label. */
export function cellAt(table: unknown, label: string, heading: string): any {
  const labels = (table as unknown[][]).slice(1).map(([first]) => first);
  expect(labels).toContain(label);
  return column(table, heading)[labels.indexOf(label)];
}

/** The code and message with which a formula fails. */
export function refusal(formula: () => unknown): string {
  try {
    return `no error, but ${JSON.stringify(formula())}`;
  } catch (error) {
    if (error instanceof FormulaError) return `${error.code} ${error.message}`;
    throw error;
  }
}

/** Numbers, or lists of them, that agree to a share of the expected size, plus a floor. */
export function expectNear(actual: unknown, expected: number | number[], tolerance: number, floor = 1e-12): void {
  const wanted = [expected].flat();
  const near = (value: unknown, k: number): boolean =>
    typeof value === "number" && Math.abs(value - wanted[k]) <= tolerance * Math.abs(wanted[k]) + floor;
  expect([actual].flat(2).map((value, k) => (near(value, k) ? wanted[k] : value))).toEqual(wanted);
}
