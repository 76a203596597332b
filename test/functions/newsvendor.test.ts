import fc from "fast-check";
import { functions } from "../../functions/library";
import { callNamed, errorOf, expectNear, type Named, planOf, tableOf } from "../support/stock-functions";

// Arslan, chapter 5, at the selling price of 15 that the printed results need.
const item = {
  selling_price: 15,
  fixed_cost: 50,
  unit_cost: 4,
  leftover_cost: 2,
  fixed_co2: 5,
  unit_co2: 3,
  leftover_co2: 2,
};
const uniform = { ...item, distribution: "uniform", demand: 0, spread: 200 };
const exponential = { ...item, distribution: "exponential", demand: 100 };
const normal = { ...item, distribution: "normal", demand: 100, spread: 25 };
const plan = (inputs: Named, ...history: unknown[]) => planOf("NEWSVENDOR", inputs, ...history);

test.each([
  [uniform, [129.41, 84.21, 147.83, 112], 509],
  [exponential, [104.15, 54.65, 134.37, 82.1], 977],
  [normal, [109.43, 95.02, 116.02, 103.77], 325],
])("Arslan's table 5.2, and least CO2 at a fill rate of 0.9: %#", (given, quantities, leastCo2) => {
  const results = callNamed("NEWSVENDOR", { ...given, carbon_price: [[0, 1]], lost_sale_penalty: [[0], [6]] });
  expect(results.flat().map((quantity: number) => Number(quantity.toFixed(2)))).toEqual(quantities);
  const row = tableOf("NEWSVENDOR.FRONTIER", given).find(([fillRate]) => fillRate === 0.9)!;
  expect(Math.ceil(row[1])).toBe(leastCo2);
});

test("Snyder and Shen's examples 4.2 and 4.7, and problems 4.7 and 4.8", () => {
  expect(functions.NEWSVENDOR(50, 8, 1, 0.3, -0.12)).toBeCloseTo(56.604, 3);
  expect(functions.NEWSVENDOR(6, null, 4, 0, 1, "Poisson")).toBe(8);
  expect(functions.NEWSVENDOR(421.99776, 129.50195, 0.1765, 0, 1, "lognormal")).toBeCloseTo(295.627, 3);
  const chances = [[0.25, 0.05, 0.1, 0.2, 0.15, 0.1, 0.1, 0.05]];
  expect(functions["NEWSVENDOR.HISTORY"]([[1, 2, 3, 4, 5, 6, 7, 8]], 2, 0, 1, chances)).toBe(5);
});

test("normal demand that is often below 0 gives no negative order, and a caution", () => {
  const given = { demand: 2, spread: 3, selling_price: 10, unit_cost: 9.5 };
  expect(plan(given)).toMatchObject({ Quantity: 0, Caution: expect.stringContaining("below 0") });
  expect(plan(normal).Caution).toBe("none");
});

test.each([
  [{ spread: 0 }, /^#VALUE! spread/],
  [{ demand: null }, /^#VALUE! demand/],
  [{ selling_price: "" }, /^#VALUE! selling_price/],
  [{ distribution: "uniform" }, /^#VALUE! .*spread/],
  [{ distribution: "poison" }, /^#VALUE! distribution .*"poisson"/],
  [{ leftover_cost: -5 }, /^#VALUE! leftover_cost/],
  [{ leftover_cost: -4 }, /^#VALUE! unit_cost and leftover_cost/],
  [{ objective: "fill rate" }, /^#VALUE! .*cap/],
  [{ cap: 0 }, /^#VALUE! cap is blank or 0/],
  [{ min_fill_rate: 95 }, /^#VALUE! min_fill_rate .*0\.95/],
  [{ min_fill_rate: 1 }, /^#N\/A .*min_fill_rate/],
  [{ min_fill_rate: 0.9, cap: 300 }, /^#N\/A .*324\.736/],
])("%j is refused", (change, error) => {
  expect(errorOf(() => plan({ ...normal, ...change }))).toMatch(error);
});

test.each([0, "", null])("the blank %j is never a cap of zero", (cap) => {
  expect(errorOf(() => callNamed("NEWSVENDOR.CAP", { ...normal, cap }))).toMatch(/^#VALUE! cap is blank/);
  expect(plan(normal, cap, cap)).toEqual(plan(normal));
});

test("past sales stay paired with their weights, and a tie goes to the smaller order", () => {
  const history = (sales: unknown[], weights?: unknown[]) => functions["NEWSVENDOR.HISTORY"](sales, 10, 2, 0, weights);
  expect(history([30, "", 10, 20], [1, "", 8, 1])).toBe(10);
  expect(history([1, 2, 3, 4, 5, 6, 7, 8, 9, 10], Array(10).fill(0.1))).toBe(8);
  expect(errorOf(() => history([1, 2, 3], [1, 2]))).toMatch(/^#VALUE! weights/);
  expect(errorOf(() => history([1, 2], [1, ""]))).toMatch(/^#VALUE! Cell 2 of weights/);
  expect(errorOf(() => history(["", ""]))).toMatch(/^#VALUE! past_sales/);
  expect(errorOf(() => plan(normal, [1, 2]))).toMatch(/^#VALUE! .*not both/);
});

test("of orders with equal CO2 or fill rate, the most profitable is chosen", () => {
  const given = { ...uniform, demand: 60, spread: 140 };
  expect(plan({ ...given, unit_co2: 0, objective: "co2" }).Quantity).toBe(60);
  expect(plan({ ...given, cap: 5000, objective: "fill rate" }).Quantity).toBe(140);
});

type Chances = [demand: number, chance: number][];

function normalised(weights: Chances): Chances {
  const sum = weights.reduce((total, [, weight]) => total + weight, 0);
  return weights.map(([demand, weight]) => [demand, weight / sum]);
}

function poissonChances(mean: number): Chances {
  const [mode, reach] = [Math.floor(mean), 12 * Math.sqrt(mean) + 40];
  const weights: Chances = [[mode, 1]];
  for (let k = mode + 1, weight = 1; k < mode + reach; k++) weights.push([k, (weight *= mean / k)]);
  for (let k = mode, weight = 1; k > Math.max(0, mode - reach); k--) weights.push([k - 1, (weight *= k / mean)]);
  return normalised(weights);
}

/** Expected values by adding up over every demand. */
function summed(chances: Chances, quantity: number) {
  let [lost, left, mean] = [0, 0, 0];
  for (const [demand, chance] of chances) {
    if (demand > quantity) lost += chance * (demand - quantity);
    else left += chance * (quantity - demand);
    mean += chance * demand;
  }
  return { lost, left, mean };
}

test.each([0.01, 0.7, 6, 19.5, 30, 171, 750, 999, 1200, 5000, 123456.7, 1e7, 1e9])(
  "Poisson demand with mean %d agrees with direct sums, far into both tails",
  (demand) => {
    const chances = poissonChances(demand);
    for (const [gain, loss] of [
      [1, 1e12],
      [1, 1e4],
      [2, 1],
      [1e4, 1],
      [1e12, 1],
    ]) {
      const best = plan({ distribution: "poisson", demand, selling_price: gain, unit_cost: 0, leftover_cost: loss });
      const [fewer, at, more] = [-1, 0, 1].map((step) => summed(chances, best.Quantity + step));
      const [fewerCost, cost, moreCost] = [fewer, at, more].map(({ lost, left }) => gain * lost + loss * left);
      expect(Number.isInteger(best.Quantity)).toBe(true);
      expect(cost).toBeLessThanOrEqual(Math.min(fewerCost, moreCost));
      expectNear(best["Lost sales"], at.lost, 1e-6);
      expectNear(best.Leftovers, at.left, 1e-6);
    }
  },
);

describe("random seasons", () => {
  const amount = fc.integer({ min: 1, max: 200 }).map((n) => n / 10);
  const rate = fc.oneof(fc.constant(0), amount);
  const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
  const slices = (from: number, to: number, at: (x: number) => [number, number]) =>
    normalised(Array.from({ length: 2000 }, (_, k) => at(from + ((to - from) * (k + 0.5)) / 2000)));
  const bell = (z: number) => Math.exp((-z * z) / 2);
  const shapes: Record<string, (mean: number, spread: number) => Chances> = {
    normal: (mean, spread) => slices(-8, 8, (z) => [mean + spread * z, bell(z)]),
    uniform: (least, most) => slices(least, most, (x) => [x, 1]),
    exponential: (mean) => slices(0, 20, (x) => [mean * x, Math.exp(-x)]),
    lognormal(mean, spread) {
      const variance = Math.log(1 + (spread / mean) ** 2);
      return slices(-8, 8, (z) => [mean * Math.exp(Math.sqrt(variance) * z - variance / 2), bell(z)]);
    },
    poisson: poissonChances,
  };
  const seasons = fc.record({
    selling_price: amount.map((price) => price * 5),
    unit_cost: amount,
    leftover_cost: amount.map((cost) => cost - 8),
    unit_co2: amount,
    leftover_co2: rate,
    carbon_price: rate.map((price) => price / 10),
    lost_sale_penalty: rate,
    cap: amount.map((cap) => cap * 40),
    min_fill_rate: maybe(amount.map((share) => share / 21)),
  });

  test.each([...Object.keys(shapes), "history"])("%s: no order within the limits earns more", (distribution) => {
    const sales = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 12 });
    let solved = 0;
    fc.assert(
      fc.property(seasons, amount, amount, sales, (given, demand, width, past) => {
        const spread = distribution === "uniform" ? demand + width : (demand * width) / 15;
        const chances = shapes[distribution]?.(demand, spread) ?? normalised(past.map((sold) => [sold, 1]));
        const run = (more = {}) =>
          shapes[distribution]
            ? plan({ ...given, distribution, demand, spread, ...more })
            : plan({ ...given, ...more }, past);
        const assess = (quantity: number) => {
          const { lost, left, mean } = summed(chances, quantity);
          const co2 = given.unit_co2 * quantity + given.leftover_co2 * left;
          const profit = given.selling_price * (mean - lost) - given.unit_cost * quantity - given.leftover_cost * left;
          const met = co2 < given.cap * 0.999 && 1 - lost / mean > (given.min_fill_rate ?? -Infinity) + 1e-3;
          return { met, charged: profit - given.carbon_price * co2 - given.lost_sale_penalty * lost };
        };
        const step = ["poisson", "history"].includes(distribution) ? 1 : demand / 25;
        const tried = Array.from({ length: 100 }, (_, k) => assess(k * step)).filter(({ met }) => met);
        if (errorOf(run).startsWith("#N/A")) return expect(tried).toEqual([]);
        solved++;
        const best = run();
        const slack = 0.01 * demand;
        expect(best.Quantity).toBeGreaterThanOrEqual(0);
        expect(best.CO2).toBeLessThanOrEqual(given.cap * (1 + 1e-12));
        expect(best["Fill rate"]).toBeGreaterThanOrEqual((given.min_fill_rate ?? -Infinity) - 1e-11);
        expect(Math.abs(best["Profit after charges"] - assess(best.Quantity).charged)).toBeLessThan(slack);
        expect(Math.max(...tried.map(({ charged }) => charged))).toBeLessThan(best["Profit after charges"] + slack);
        expect(run({ carbon_price: given.carbon_price + width }).CO2).toBeLessThanOrEqual(best.CO2 * (1 + 1e-12));
      }),
      { seed: 6, numRuns: 80 },
    );
    expect(solved).toBeGreaterThan(40);
  });
});
