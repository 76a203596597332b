import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eoq } from "../../functions";

class CellError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}
Object.assign(globalThis, { CustomFunctions: { Error: CellError, ErrorCode: { invalidValue: "#VALUE!" } } });

/** Excel passes null for what is omitted. */
const call = (...given: (number | null)[]) => (eoq as any)(...Array.from({ length: 6 }, (_, k) => given[k] ?? null));

test("gives the quantities of Arslan's tables 4.1 and 4.2", () => {
  expect(call(50, 40, 2)).toBeCloseTo(44.72, 2);
  expect(call(50, 40, 2, 60, 1, 1)).toBeCloseTo(57.74, 2);
  expect(call(50, 0, 0, 60, 1, 1)).toBeCloseTo(77.46, 2);
});

test.each([0, 5, 30])("agrees with a search over quantities at a carbon price of %i", (price) => {
  const total = (q: number) => (40 * 50) / q + (2 * q) / 2 + price * ((60 * 50) / q + q / 2);
  const quantities = Array.from({ length: 100_000 }, (_, k) => (k + 1) / 1000);
  expect(call(50, 40, 2, 60, 1, price)).toBeCloseTo(
    quantities.reduce((a, b) => (total(b) < total(a) ? b : a)),
    2,
  );
});

test.each([
  [[0, 40, 2], /^demand/],
  [[null, 40, 2], /^demand/],
  [[50, -1, 2], /^order_cost/],
  [[50, 0, 2], /^order_cost/],
  [[50, 40, 0, 60, 1], /^holding_cost/],
  [[50, 40, 2, -1], /^order_co2/],
  [[50, 40, 2, 1, NaN], /^holding_co2/],
  [[50, 40, 2, 1, 1, -5], /^carbon_price/],
  [[1e300, 1e300, 1], /too large/],
])("%j is #VALUE!, saying why", (given, message) => {
  expect(() => call(...given)).toThrow(
    expect.objectContaining({ code: "#VALUE!", message: expect.stringMatching(message) }),
  );
});

test("the build describes its arguments to Excel", () => {
  const { functions } = JSON.parse(readFileSync(join(__dirname, "../../dist/addin/functions.json"), "utf8"));
  const { parameters } = functions.find(({ id }) => id === "EOQ");
  expect(parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")).toBe(
    "demand, order_cost, holding_cost, [order_co2], [holding_co2], [carbon_price]",
  );
  for (const parameter of parameters)
    expect(parameter).toMatchObject({ type: "number", description: expect.stringMatching(/\w/) });
});
