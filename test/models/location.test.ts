import { everyPlan, networkSource, randomNetwork } from "../support/networks";
import { bestOf, expectBest, lossOf, randomFrom, randomPolicy, seeds } from "../support/policies";
import { example, expectNear, rowsOf, solved, sourceOf, totalsOf } from "../support/studies";

const openSites = (outcome) => rowsOf(outcome, "Site plan").flatMap((row) => (row.Open === "yes" ? [row.Site] : []));

describe("Arslan, chapter 7", () => {
  test("the standard plan opens sites 8, 9 and 10 at a cost of 1768", async () => {
    const outcome = await solved(example("location", "paper"));
    expect(outcome.status).toBe("optimal");
    expect(totalsOf(outcome)).toEqual({ Cost: 1768, CO2: 4653, Waste: 361, Development: 224 });
    expect(openSites(outcome)).toEqual(["Site 8", "Site 9", "Site 10"]);
  });

  test("equal weights on cost and CO2 give figure H.3", async () => {
    const outcome = await solved(
      example("location", "paper", { Objective: "Weighted", "Cost.Weight": 0.5, "CO2.Weight": 0.5 }),
    );
    expect(totalsOf(outcome)).toEqual({ Cost: 1818, CO2: 4365, Waste: 638, Development: 334 });
  });
});

describe("against brute force", () => {
  const agree = async (seed, options?) => {
    const random = randomFrom(seed);
    const network = randomNetwork(random, options);
    const plans = everyPlan(network);
    const policy = randomPolicy(random, network.measures, plans);
    expectBest(await solved(networkSource(network, policy)), policy, plans);
  };
  const many = Number(process.env.SEEDS ?? 120);

  test.each(seeds(many))("a random policy, seed %i", (seed) => agree(seed));
  test.each(seeds(many / 3))("millions beside grams, seed %i", (seed) =>
    agree(seed, { scales: [1e7, 1e-6, 1], demandScale: 1e6 }),
  );
  test.each(seeds(many / 3))("tiny money and quantities, seed %i", (seed) =>
    agree(seed, { scales: [1e-5, 1e9, 1e3], demandScale: 1e-4 }),
  );

  test.each(seeds(many / 3))(
    "splitting gains nothing without capacities or limits, and never loses, seed %i",
    async (seed) => {
      const random = randomFrom(seed);
      const network = randomNetwork(random);
      const plans = everyPlan(network);
      const policy = randomPolicy(random, network.measures, plans);
      const split = await solved(networkSource(network, policy, { "Single sourcing": "no" }));
      const single = bestOf(policy, plans);
      if (single)
        expect(lossOf(policy, Object.values(totalsOf(split)))).toBeLessThanOrEqual(lossOf(policy, single) + 1e-6);

      for (const site of network.sites) site.capacity = null;
      const plain = { objective: random.pick(["Cost", "CO2", "Jobs"]), measures: network.measures };
      expectBest(await solved(networkSource(network, plain, { "Single sourcing": "no" })), plain, everyPlan(network));
    },
  );
});

const twoSites = (changes = {}) => ({
  Settings: { Model: "location", "Per unit-km Cost": 1 },
  Measures: [["Measure"], ["Cost"]],
  Sites: [
    ["Site", "Capacity", "X", "Y"],
    ["Near", 60, 3, 4],
    ["Far", 60, 6, 8],
  ],
  Customers: [
    ["Customer", "Demand", "X", "Y"],
    ["Town", 100, 0, 0],
  ],
  ...changes,
});

test("a full site sends the rest from the next", async () => {
  const outcome = await solved(sourceOf(twoSites()));
  expect(rowsOf(outcome, "Shipments")).toMatchObject([
    { Site: "Near", Quantity: 60, "Distance (km)": 5, Cost: 300 },
    { Site: "Far", Quantity: 40, "Distance (km)": 10, Cost: 400 },
  ]);
});

test("a listed lane's rate adds to the distance rate", async () => {
  const Lanes = [
    ["Site", "Customer", "Unit Cost"],
    ["Near", "Town", 7],
    ["Far", "Town", 0],
  ];
  expect((await solved(sourceOf(twoSites({ Lanes })))).objective).toBe(60 * 10 + 40 * 12);
});

test("the equator to the pole is a quarter of a great circle", async () => {
  const Sites = [
    ["Site", "Latitude", "Longitude"],
    ["Pole", 90, 0],
  ];
  const Customers = [
    ["Customer", "Demand", "Latitude", "Longitude"],
    ["Equator", 1, 0, 33],
  ];
  expectNear((await solved(sourceOf(twoSites({ Sites, Customers })))).objective, (Math.PI / 2) * 6371, 1e-10);
});

test.each([
  [
    "a shortfall",
    {
      Customers: [
        ["Customer", "Demand", "X", "Y"],
        ["Town", 150, 0, 0],
      ],
    },
    {},
    "Sites!B2",
    /exceeds capacity by 30\b/,
  ],
  [
    "a customer too large for one site",
    {},
    { "Single sourcing": "yes" },
    "Customers!B2",
    /Town needs 100 from one site/,
  ],
  ["too few sites", {}, { "Min open sites": 3 }, "Min open sites", /only 2 can open/],
])("%s is explained", async (_, changes, set, where, message) => {
  const outcome = await solved(sourceOf(twoSites(changes), set));
  expect(outcome).toMatchObject({
    status: "infeasible",
    problems: [{ where, message: expect.stringMatching(message) }],
  });
});

test("in the default example, cost and carbon pull apart", async () => {
  const cheap = totalsOf(await solved(example("location")));
  const green = totalsOf(await solved(example("location", "default", { Objective: "CO2" })));
  expect(green.CO2).toBeLessThan(0.75 * cheap.CO2);
  expect(green.Cost).toBeGreaterThan(1.1 * cheap.Cost);
});
