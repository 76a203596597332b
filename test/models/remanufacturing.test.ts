import { expectBest, measuresTableOf, randomFrom, seeds } from "../support/policies";
import { example, expectNear, rowsOf, solved, sourceOf, totalsOf } from "../support/studies";

test("the least-cost sites are those that Wang prints for 20 and 80 units of waste", async () => {
  for (const waste of [20, 80]) {
    const outcome = await solved(example("remanufacturing", "default", { "Waste.Limit": waste }));
    const open = rowsOf(outcome, "Facility plan").filter(
      (row) => row.Open === "yes" && !/Market|Disposal/.test(row.Process),
    );
    expect(open.map((row) => row.Site).join()).toBe(
      "Factory 1,Factory 3,Warehouse 3,Warehouse 4,Warehouse 6,Collection 1,Collection 2,Collection 4,Collection 5",
    );
    expectNear(totalsOf(outcome).Waste, waste);
  }
});

test("goods are conserved", async () => {
  const outcome = await solved(example("remanufacturing", "default", { "Waste.Limit": 100 }));
  const flows = rowsOf(outcome, "Flows");
  const moved = (from, to) =>
    flows.reduce((sum, row) => sum + (row.From.startsWith(from) && row.To.startsWith(to) ? row.Quantity : 0), 0);
  expectNear(moved("Factory", "Warehouse"), 800);
  expectNear(moved("Warehouse", "Market"), 800);
  expectNear(moved("Market", "Collection"), 640);
  expectNear(moved("Collection", "Factory"), 320);
  expectNear(moved("Collection", "Disposal"), 220);
  expect(moved("Collection", "Collection")).toBe(0);
  for (let k = 1; k <= 5; k++) expect(moved("", `Factory ${k}`)).toBeLessThanOrEqual(moved(`Factory ${k}`, "") + 1e-6);
  expect(rowsOf(outcome, "Recovery").map((row) => row.Products)).toEqual([320, 220, 100]);
});

// Two products are sold, both come back, and one is remanufactured. Each is followed through every choice of sites.
test.each(seeds(40))("a tiny network agrees with brute force, seed %i", async (seed) => {
  const random = randomFrom(seed);
  const rates = (most) => [random.int(0, most), random.int(0, most)];
  const place = (name) => ({ name, x: random.int(0, 9), fixed: rates(15), unit: rates(6), extra: rates(6) });
  const [factories, warehouses, centres] = ["F", "W", "C"].map((kind) => [place(`${kind}1`), place(`${kind}2`)]);
  const [market, tip] = [place("M"), place("D")];
  const perKm = [random.int(1, 3), random.int(0, 3)];
  const plans = [];
  for (const [f1, f2] of factories.flatMap((a) => factories.map((b) => [a, b])))
    for (const [w1, w2] of warehouses.flatMap((a) => warehouses.map((b) => [a, b])))
      for (const c of centres)
        for (const recycled of [true, false]) {
          const km = (...path) => path.slice(1).reduce((sum, to, k) => sum + Math.abs(to.x - path[k].x), 0);
          const far = km(f1, w1, market, c, f2) + km(f2, w2, market, c) + (recycled ? km(c, tip) : 0);
          plans.push(
            [0, 1].map(
              (k) =>
                [...new Set([f1, f2, w1, w2, c])].reduce((sum, site) => sum + site.fixed[k], 0) +
                f1.unit[k] +
                0.25 * f2.unit[k] +
                f2.extra[k] +
                w1.unit[k] +
                w2.unit[k] +
                2 * c.unit[k] +
                (recycled ? tip.unit[k] : c.extra[k]) +
                far * perKm[k],
            ),
          );
        }
  const policy = {
    objective: random.pick(["Cost", "Cost", "CO2"]),
    measures: [{ name: "Cost" }, { name: "CO2", price: random.int(0, 3) }],
  };
  const table = (first, sites, bases) => [
    [first, "X", "Y", ...bases.flatMap((basis) => [`${basis} Cost`, `${basis} CO2`])],
    ...sites.map((site) => [
      site.name,
      site.x,
      0,
      ...bases.flatMap((basis) => site[basis.toLowerCase()] ?? site.extra),
    ]),
  ];
  const source = sourceOf({
    Settings: {
      Model: "remanufacturing",
      Objective: policy.objective,
      "Product weight": 500,
      "Return rate": 0.1,
      "Recovery rate": 0.5,
      "Remanufacturing saving": 0.75,
    },
    Measures: measuresTableOf(policy),
    Factories: table("Factory", factories, ["Fixed", "Unit", "Remanufacturing"]),
    Warehouses: table("Warehouse", warehouses, ["Fixed", "Unit"]),
    Collection: table("Collection centre", centres, ["Fixed", "Unit", "Discard"]),
    Markets: [
      ["Market", "X", "Y", "Demand", "Return rate"],
      ["M", market.x, 0, 2, 1],
    ],
    Disposal: table("Disposal site", [tip], ["Unit"]),
    Transport: [
      ["Mode", "Distance factor", "Per tonne-km Cost", "Per tonne-km CO2"],
      ["Truck", 2, ...perKm],
    ],
  });
  expectBest(await solved(source), policy, plans);
});

test("a rate of 80 is taken for a slip, and too little collection is explained", async () => {
  expect((await solved(example("remanufacturing", "default", { "Return rate": 80 }))).problems[0].message).toMatch(
    /type 0\.8/,
  );
  const source = example("remanufacturing");
  source.tables.find(({ name }) => name === "Collection").cells.length = 4;
  expect(await solved(source)).toMatchObject({
    status: "infeasible",
    problems: [{ where: "Collection!E2", message: expect.stringMatching(/Returns exceed capacity by 40\b/) }],
  });
});
