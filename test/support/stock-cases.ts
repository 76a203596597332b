import { errorOf, expectNear, type Named } from "./stock-functions";

const LIMITS = ["cap", "hours_cap", "buy_price", "sell_price", "quantity"];
const ERRORS: Named = { infeasible: /^#N\/A /, unbounded: /^#VALUE! .* always better/ };

/** A case's inputs under the functions' names. An input with no name there fails the check. */
export function renamed(inputs: Named, names: Record<string, string>): Named {
  const entries = Object.entries(inputs).filter(([key]) => key !== "Formula");
  expect(entries.map(([key]) => key).filter((key) => !names[key])).toEqual([]);
  return Object.fromEntries(
    entries.map(([key, value]) => [names[key], value === 0 && LIMITS.includes(names[key]) ? "zero" : value]),
  );
}

/** Checks every expected figure against the plan's row for it, and the quantity against each short function. */
export function expectCase(
  { expected, tolerance }: { expected: Named; tolerance: number },
  plan: () => Named,
  rows: Record<string, string>,
  shorts: (() => unknown)[],
): void {
  const { status, measures, ...figures } = expected;
  if (status && status !== "optimal") {
    for (const run of [plan, ...shorts]) expect(errorOf(run).split(" ")[0]).toBe(errorOf(plan).split(" ")[0]);
    return expect(errorOf(plan)).toMatch(ERRORS[status]);
  }
  const table = plan();
  if (status) expect(table.Status).toBe(status);
  for (const [key, value] of Object.entries<number>({ ...figures, ...measures }))
    expectNear(table[rows[key] ?? key], value, tolerance);
  for (const run of shorts) expectNear(run(), expected.quantity, tolerance);
}
