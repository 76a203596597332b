import { formatAddress, parseAddress } from "../../src/tables/cells";
import { solved, sourceOf } from "../support/studies";

const clean = {
  Settings: { Model: "location" },
  Measures: [["Measure"], ["Cost"], ["CO2"]],
  Sites: [
    ["Site", "Fixed Cost", "Fixed CO2"],
    ["Rotterdam", 10, 1],
    ["Lyon", 20, 1],
  ],
  Customers: [
    ["Customer", "Demand"],
    ["Paris", 5],
  ],
  Lanes: [
    ["Site", "Customer", "Unit Cost"],
    ["Rotterdam", "Paris", 4],
    ["Lyon", "Paris", 1],
  ],
};
const solvedWith = (changes, set = {}) => solved(sourceOf({ ...clean, ...changes }, set));
const note = (where, pattern) => ({ where, message: expect.stringMatching(pattern) });

test("titles, blank rows, column order, spelling and extra columns change nothing", async () => {
  const Sites = [
    ["Our sites"],
    [],
    ["Notes", "fixed\ncost (€)", " SITE ", "Fixed CO₂"],
    ["old", "10", "rotterdam ", 1],
    [],
    [null, 20, "LYON", 1],
  ];
  expect(await solvedWith({ Sites })).toMatchObject({ status: "optimal", objective: 20 + 5, warnings: [] });
});

test("every problem is listed at once, each with its cell and mend", async () => {
  const outcome = await solvedWith({
    Settings: { Model: "location", "Single sorcing": "yes", "Max open sites": 1.5 },
    Sites: [
      ["Site", "Fixed Cost", "Status"],
      ["Rotterdam", "12 pallets", "opne"],
      ["Lyon", { error: "#N/A" }],
      ["lyon", 1],
    ],
    Customers: [
      ["Customer", "Demand"],
      ["Paris", -5],
      ["Rome", null],
    ],
    Lanes: [
      ["Site", "Customer"],
      ["Rotterdma", "Paris"],
    ],
  });
  expect(outcome.status).toBe("invalid");
  expect(outcome.problems).toEqual([
    note("Settings!A3", /Did you mean "Single sourcing"/),
    note("Settings!B4", /whole number/),
    note("Sites!B2", /must be a number, not "12 pallets"/),
    note("Sites!C2", /Did you mean "open"/),
    note("Sites!B3", /#N\/A/),
    note("Sites!A4", /already has "lyon" at Sites!A3/),
    note("Customers!B2", /0 or more/),
    note("Customers!B3", /blank/),
    note("Lanes!A2", /Did you mean "Rotterdam"/),
  ]);
});

test.each([
  [{ Settings: { Model: "locaton" } }, {}, "Settings!B2", /Did you mean "location"/],
  [{ Customers: undefined }, {}, "Customers", /no Customers table/],
  [
    {
      Customers: [
        ["Customer", "Demnd"],
        ["Paris", 5],
      ],
    },
    {},
    "Customers!B1",
    /Did you mean "Demand"/,
  ],
  [{}, { Objective: "C02" }, "Objective", /Did you mean "CO2"/],
  [{}, { Objective: "Weighted" }, "Measures!A2", /needs a Weight/],
  [{}, { "CO2.Limt": 4 }, "CO2.Limt", /Did you mean "Limit"/],
  [{}, { "Water.Limit": 4 }, "Water.Limit", /no measure "Water"/],
  [{}, { "CO2.Buy price": 4 }, "CO2.Buy price", /no Limit/],
  [{}, { "CO2.Limit": 1, "CO2.Buy price": 4, "CO2.Sell price": 5 }, "CO2.Sell price", /Lower the Sell price/],
  [{}, { Gap: 5 }, "Gap", /type 0.05/],
])("%j with %j is refused at %s", async (changes, set, where, pattern) => {
  expect(await solvedWith(changes, set)).toMatchObject({ status: "invalid", problems: [note(where, pattern)] });
});

test("figures that would silently count as zero are warned of", async () => {
  const Sites = [
    ["Site", "Fixed Cost", "Fixed C02", "Unit Water"],
    ["Rotterdam", 10, 1, 1],
    ["Lyon", null, 1, 1],
  ];
  expect((await solvedWith({ Sites })).warnings).toEqual([
    note("Sites!C1", /Did you mean "Fixed CO2"/),
    note("Sites!D1", /add "Water" to Measures/),
    note("Sites!B3", /counts as 0/),
    note("Measures!A3", /No column has figures for CO2/),
  ]);
});

test("where money is a profit, Cost columns count against it", async () => {
  const Measures = [["Measure", "Better"], ["Profit", "higher"], ["CO2"]];
  expect((await solvedWith({ Measures })).objective).toBe(-25);
});

test.each([
  [{ sheet: "Lanes", row: 6, column: 2 }, "Lanes!C7"],
  [{ sheet: "Bob's plan (Q1)", row: 0, column: 27 }, "'Bob''s plan (Q1)'!AB1"],
  [{ sheet: "Q1", row: 0, column: 702 }, "'Q1'!AAA1"],
])("%j is %s", (position, address) => {
  expect(formatAddress(position)).toBe(address);
  expect(parseAddress(address)).toEqual(position);
});
