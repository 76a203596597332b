import fc from "fast-check";
import { functions } from "../../functions/library";
import { cellAt, column, expectNear, refusal } from "../support/spills";

const { SITES, "SITES.PLAN": PLAN, "SITES.CURVE": CURVE } = functions;
const rows = Object.entries;
const region = [250_000, 4e6, 300_000, 0.03];
const DISC = 2 / (3 * Math.sqrt(Math.PI));

// Chen prints the totals and rounds the sites up. The rates are solved back from the table.
test.each([
  [50_000, 8216.58, 13784.12, 3],
  [100_000, 15418.16, 25903.37, 4],
  [150_000, 22619.74, 37846.9, 5],
  [500_000, 73030.8, 120528.9, 6],
])("Chen's table 2.6 at a demand of %d", (demand, cost, co2, sites) => {
  const rates = { inbound_rate: 0.06, trip_charge: 50, largest_batch: 1000, holding_cost: 0.03 };
  const options = { ...rates, site_co2: 500, delivery_co2: 0.825, inbound_co2: 0.06375 };
  const cheapest = PLAN(1, demand, 1000, 0.25, rows(options));
  const greenest = PLAN(1, demand, 1000, 0.25, rows({ ...options, objective: "carbon" }));
  expect(cellAt(cheapest, "Sites", "Fractional")).toBe(1);
  expectNear(cellAt(cheapest, "Cost", "Fractional"), cost, 5e-7);
  expect(Math.ceil(cellAt(greenest, "Sites", "Fractional"))).toBe(sites);
  expectNear(cellAt(greenest, "CO2", "Fractional"), co2, 5e-7);
});

test.each([300_000, 30, 0.001])("without inbound distance, %d a site gives the classic count", (fixed) => {
  const plan = PLAN(250_000, 4e6, fixed, 0.03, rows({ inbound_rate: 0.0004, inbound_factor: "None" }));
  expectNear(cellAt(plan, "Sites", "Fractional"), ((0.03 * DISC * 4e6 * 500) / (2 * fixed)) ** (2 / 3), 1e-7);
});

test("with economic batches, the area per site solves the corrected cubic", () => {
  const plan = PLAN(...region, rows({ inbound_rate: 0.0004, trip_charge: 400, holding_cost: 12 }));
  const y = Math.sqrt(cellAt(plan, "Area per site", "Fractional"));
  const [k2, k3, k4] = [Math.sqrt(2 * 12 * 400 * 16), 0.95 * 500 * 16 * 0.0004, 0.03 * DISC * 16];
  expectNear((k4 / 2) * y ** 3, k3 * y ** 2 + (k2 / 2) * y + 300_000, 1e-7);
});

test("a blank means the same however it arrives", () => {
  const plan = (blank: unknown) =>
    PLAN(...region, [
      ["inbound_rate", 0.0004],
      [blank, blank],
      ...["largest_batch", "service_level", "shape_factor", "objective"].map((name) => [name, blank]),
    ]);
  for (const blank of [0, "", null]) {
    expect(plan(blank)).toEqual(PLAN(...region, [["inbound_rate", 0.0004]]));
    expect(SITES(...region, blank)).toBe(11);
    expect(column(CURVE([[2], [blank], [5]], ...region), "Sites")).toEqual([2, 5]);
    expect(refusal(() => SITES(...region, [["Inbound factor", blank]]))).toMatch(/#VALUE! inbound_factor.*none/);
  }
});

test.each([
  [{ trip_charge: 400 }, /#VALUE!.*largest_batch or holding_cost/],
  [{ objective: "carbon" }, /#VALUE!.*site_co2/],
  [{ carbon_price: 0.1 }, /#VALUE! carbon_price/],
  [{ service_level: 95 }, /#VALUE! service_level.*0.95/],
  [{ objective: "carbon", delivery_co2: 0.03 }, /#N\/A.*billion sites/],
  [{ trip_charge: 1e308, holding_cost: 1e308 }, /#VALUE!.*too large/],
])("refuses %j", (options, message) => {
  expect(refusal(() => SITES(...region, rows(options)))).toMatch(message);
  expect(refusal(() => PLAN(...region, rows(options)))).toMatch(message);
});

test("a table shows a word or an error where there is no figure", () => {
  expect(cellAt(PLAN(...region), "Batch", "Whole")).toBe("none");
  const endless = PLAN(...region, rows({ holding_cost: 12, trip_co2: 5 }));
  expect(cellAt(endless, "CO2", "Whole").code).toBe("#N/A");
});

test("where carbon leaves the batch open, cost settles it", () => {
  const options = rows({ objective: "carbon", site_co2: 1, trip_charge: 400, holding_cost: 12 });
  expectNear(column(CURVE(4, ...region, options), "Batch"), Math.sqrt((2 * 400 * 4e6) / (4 * 12)), 1e-12);
});

describe("on random regions", () => {
  const around = (size: number) => fc.integer({ min: -100, max: 100 }).map((k) => size * 10 ** (k / 100));
  const maybe = (size: number) => fc.oneof(fc.constant(0), around(size), around(size));
  const options = fc.record({
    inbound_rate: maybe(0.0004),
    trip_charge: around(400),
    trip_rate: maybe(0.1),
    largest_batch: around(5000),
    holding_cost: maybe(60),
    service_level: fc.constant(0.95),
    lead_time_per_distance: around(0.004),
    demand_variance: maybe(9e8),
    site_co2: around(200_000),
    delivery_co2: maybe(0.03),
    inbound_co2: maybe(0.0005),
    trip_co2: maybe(100),
    trip_distance_co2: maybe(0.8),
    holding_co2: maybe(5),
  });
  const seeded = { seed: 26, numRuns: 100 };

  test("no count on a fine scan beats the best", () => {
    const whole = Array.from({ length: 300 }, (_, k) => [k + 1]);
    const fine = Array.from({ length: 600 }, (_, k) => [Math.exp(k / 100)]);
    const property = fc.property(options, maybe(0.5), (rates, carbon_price) => {
      const given = [...region, rows({ ...rates, carbon_price })];
      const plan = PLAN(...given);
      const least = (counts: number[][]) => Math.min(...column(CURVE(counts, ...given), "Cost with carbon"));
      expectNear(cellAt(plan, "Cost with carbon", "Whole"), least(whole), 1e-12);
      expect(cellAt(plan, "Cost with carbon", "Fractional")).toBeLessThanOrEqual(least(fine) * (1 + 1e-12));
      expect(column(plan, "Fractional").every((value) => value >= 0)).toBe(true);
    });
    fc.assert(property, seeded);
  });

  test("a higher carbon price never raises emissions", () => {
    const property = fc.property(options, maybe(0.5), around(0.5), (rates, price, rise) => {
      const co2 = (carbon_price: number) => cellAt(PLAN(...region, rows({ ...rates, carbon_price })), "CO2", "Whole");
      expect(co2(price + rise)).toBeLessThanOrEqual(co2(price) * (1 + 1e-12));
    });
    fc.assert(property, seeded);
  });
});
