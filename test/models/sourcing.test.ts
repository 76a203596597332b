import { seeds } from "../support/policies";
import { example, rowsOf, solved, sourceOf, totalsOf } from "../support/studies";

describe("Nouira, table 4", () => {
  const LOCAL = { China: "Chinese supplier", Tunisia: "Tunisian supplier", Poland: "Polish supplier" };
  test.each([
    ...[100, 120].map((top) => [top, "China", "China"]),
    ...[140, 160, 180, 200, 220].map((top) => [top, "Tunisia", "Tunisia"]),
    ...[240, 260, 280, 300].map((top) => [top, "Tunisia", "Poland"]),
  ])("at a top demand of %i,000, %s serves Italy and %s Germany", async (top: number, italy, germany) => {
    const outcome = await solved(example("sourcing", "default", { "Green demand factor": (top - 100) / 100 }));
    expect(outcome.status).toBe("optimal");
    expect(rowsOf(outcome, "Sales").map((row) => row["Made at"])).toEqual([italy, germany]);
    const purchases = rowsOf(outcome, "Purchases");
    expect(purchases).toHaveLength(italy === germany ? 4 : 8);
    for (const { Facility, Supplier } of purchases) expect(Supplier).toBe(LOCAL[Facility]);
  });
});

const CUSTOMERS = ["Customer", "Selling price", "Min sales", "Max sales", "Max lead time"];
const SUPPLY = ["Component", "Supplier", "Facility", "Mode", "Unit Cost", "Unit CO2"];
const DEMAND = ["Customer", "Footprint", "Demand"];
// Either facility makes a product for 3 with a footprint of 15, at which demand is 75.
const small = (changes = {}, set = {}) =>
  solved(
    sourceOf(
      {
        Settings: { Model: "sourcing" },
        Measures: [["Measure", "Better"], ["Profit", "higher"], ["CO2"]],
        Facilities: [["Facility", "Status"], ["North"], ["South"]],
        Technologies: [
          ["Facility", "Technology", "Unit Cost", "Unit CO2"],
          ["North", "Loom", 1, 5],
          ["South", "Loom", 1, 5],
        ],
        Components: [["Component"], ["Wool"]],
        Supply: [SUPPLY, ["Wool", "Farm", "North", "Road", 2, 10], ["Wool", "Farm", "South", "Road", 2, 10]],
        Customers: [CUSTOMERS, ["Shop", 10]],
        Deliveries: [
          ["Facility", "Customer", "Mode"],
          ["North", "Shop", "Rail"],
          ["South", "Shop", "Rail"],
        ],
        Demand: [DEMAND, ["Shop", 10, 100], ["Shop", 20, 50]],
        ...changes,
      },
      set,
    ),
  );
const note = (where, words) => ({ where, message: expect.stringContaining(words) });

test.each([
  [{}, 75 * 7],
  [{ "Demand response": "no" }, 100 * 7],
  [{ "Green demand factor": 2 }, 100 * 7],
  [{ "Demand curve shift": -3 }, 60 * 7],
  [{ "Selling price factor": 0.5 }, 75 * 2],
  [{ "Excluded modes": "rail" }, 0],
  [{ "Excluded suppliers": "Farm" }, 0],
  [{ "Excluded technologies": "Loom" }, 0],
])("with %j the profit is %d", async (set, profit) => {
  expect(totalsOf(await small({}, set)).Profit).toBeCloseTo(profit);
});

test("a free facility that makes nothing is shown closed", async () => {
  expect(
    rowsOf(await small(), "Facility plan")
      .map((row) => row.Open)
      .sort(),
  ).toEqual(["no", "yes"]);
});

describe("checks", () => {
  const northOnly = { Supply: [SUPPLY, ["Wool", "Farm", "North", "Road", 2, 10]] };
  const settings = (more) => ({ Settings: { Model: "sourcing", ...more } });

  test.each([
    ["invalid", "Demand!C2", "rises with the footprint", { Demand: [DEMAND, ["Shop", 20, 101], ["Shop", 10, 100]] }],
    ["invalid", "Demand!A3", "already has", { Demand: [DEMAND, ["Shop", 10, 90], ["Shop", 10, 100]] }],
    ["invalid", "Customers!A3", "no row in Demand", { Customers: [CUSTOMERS, ["Shop", 10], ["Stall", 9]] }],
    ["invalid", "Settings!B3", 'Did you mean "Farm"?', settings({ "Excluded suppliers": "Fram" })],
    ["invalid", "Settings!B3", 'Did you mean "Loom"?', settings({ "Excluded technologies": "Looms" })],
    ["invalid", "Settings!B3", "Use Road or Rail", settings({ "Excluded modes": "Road; Zeppelin" })],
    ["invalid", "Settings!B3", 'Did you mean "CO2"?', settings({ "Label measure": "C02" })],
    ["invalid", "Settings!B3", "higher is better", settings({ "Label measure": "Profit" })],
    ["infeasible", "Customers!C2", "at most 75", { Customers: [CUSTOMERS, ["Shop", 10, 76]] }],
    ["infeasible", "Customers!C2", "above its Max sales", { Customers: [CUSTOMERS, ["Shop", 10, 9, 8]] }],
    [
      "infeasible",
      "Facilities!B3",
      "no source for Wool",
      { ...northOnly, Facilities: [["Facility", "Status"], ["North"], ["South", "open"]] },
    ],
  ])("%s at %s: %s", async (status, where, words, changes) => {
    expect(await small(changes)).toMatchObject({ status, problems: [note(where, words)] });
  });

  test.each([
    ["Facilities!A3", "no source for Wool", northOnly],
    [
      "Customers!D2",
      "sold 150, above its highest demand of 100",
      settings({ "Customer supply": "separate varieties" }),
    ],
    ["Deliveries!A2", "no Lead time", { Customers: [CUSTOMERS, ["Shop", 10, null, null, 5]] }],
    ["Customers!C1", "sells nothing", settings({ Objective: "CO2" })],
  ])("warns at %s: %s", async (where, words, changes) => {
    expect(await small(changes)).toMatchObject({ status: "optimal", warnings: [note(where, words)] });
  });

  test("2^40 recipes, none beaten by another, are refused with the reason", async () => {
    const offers = seeds(40).flatMap((k) => [
      [`P${k}`, "Cheap", "North", "Road", 0, 2 ** k],
      [`P${k}`, "Clean", "North", "Road", 2 ** k, 0],
    ]);
    const outcome = await small({
      Components: [["Component"], ...seeds(40).map((k) => [`P${k}`])],
      Supply: [SUPPLY, ...offers],
    });
    expect(outcome.problems).toEqual([note("Facilities!A2", "more than 5,000 recipes")]);
  });

  test("too many routes are refused with the reason", async () => {
    const modes = seeds(150).map((k) => [`M${k}`, k, 150 - k]);
    const outcome = await small({
      Supply: [SUPPLY, ...modes.map((mode) => ["Wool", "Farm", "North", ...mode])],
      Deliveries: [
        ["Facility", "Customer", "Mode", "Unit Cost", "Unit CO2"],
        ...modes.map((mode) => ["North", "Shop", ...mode]),
      ],
    });
    expect(outcome.problems).toEqual([note("Facilities!A2", "more than 20,000 routes")]);
  });
});
