import { expectBest, measuresTableOf, randomFrom, seeds } from "../support/policies";
import { example, expectNear, rowsOf, solved, sourceOf, totalsOf } from "../support/studies";

const limits = {
  "F.2": { "CO2.Limit": 100 },
  "F.3": { "Energy.Limit": 2000 },
  "F.4": { "Workforce changes.Limit": 10, "Max layoffs per period": 2 },
  "F.5": { "Max overtime hours per day": 0.5 },
  "F.6": { "Min service level": 0.8 },
};

test.each([
  ["F.1", {}, 1531524],
  ["F.2", limits["F.2"], 1550604],
  ["F.3", limits["F.3"], 1552403],
  ["F.4", limits["F.4"], 1696844],
  ["F.5", limits["F.5"], 1578240.5],
  ["F.6", limits["F.6"], 1658084],
  ["F.7", Object.assign({}, ...Object.values(limits)), 1903284],
])("Arslan's table %s", async (_, set, cost) => {
  const outcome = await solved(example("production", "paper", set));
  expect(outcome.status).toBe("optimal");
  expectNear(totalsOf(outcome).Cost, cost, 1e-9);
});

test("table F.1's plan is the printed one, and its backlog is warned of", async () => {
  const outcome = await solved(example("production", "paper"));
  expect(rowsOf(outcome, "Production plan").map((row) => row.Workforce)).toEqual([32, 31, 31, 31, 0, 0]);
  expect(outcome.warnings).toEqual([{ where: "Settings!B12", message: expect.stringMatching(/backlog of 4,400/) }]);
});

test("the default example delivers all demand, and cost and carbon pull apart", async () => {
  const cheap = await solved(example("production"));
  expect(cheap.warnings).toEqual([]);
  expect(rowsOf(cheap, "Production plan").at(-1).Backlog).toBe(0);
  const green = totalsOf(await solved(example("production", "default", { Objective: "CO2" })));
  expect(green.CO2).toBeLessThan(0.9 * totalsOf(cheap).CO2);
  expect(green.Cost).toBeGreaterThan(1.02 * totalsOf(cheap).Cost);
});

test("rewarding hires without end is unbounded, not a plan", async () => {
  const outcome = await solved(
    example("production", "paper", { "Workforce changes.Better": "higher", Objective: "Workforce changes" }),
  );
  expect(outcome.status).toBe("unbounded");
});

// With whole-number data and no limit on a measure, some best plan has whole items, so these can be listed.
test.each(seeds(25))("two random periods agree with brute force, seed %i", async (seed) => {
  const random = randomFrom(seed);
  const demand = [random.int(0, 4), random.int(0, 4)];
  const opening = random.int(0, 3);
  const names = ["Regular hours", "Produce", "Overtime", "Hire", "Lay off", "Subcontract", "Hold", "Backlog"];
  const rates = names.map((name) => [random.int(1, name === "Subcontract" ? 20 : 6), random.int(1, 5)]);
  const plans = [];
  const step = (t, workers, stock, totals) => {
    if (t === 2) return stock >= 0 && plans.push(totals);
    for (let staff = 0; staff <= 4; staff++)
      for (let made = 0; made <= 4 * staff && made <= 8; made++)
        for (let bought = 0; made + bought + stock <= 8 && made + bought <= 8; bought++) {
          const left = stock + made + bought - demand[t];
          const amounts = [staff * 2, made, made - 2 * staff, staff - workers, workers - staff, bought, left, -left];
          step(
            t + 1,
            staff,
            left,
            totals.map((sum, k) => amounts.reduce((s, n, a) => s + Math.max(0, n) * rates[a][k], sum)),
          );
        }
  };
  step(0, opening, 0, [0, 0]);
  const policy = {
    objective: random.pick(["Cost", "Cost", "CO2"]),
    measures: [{ name: "Cost" }, { name: "CO2", price: random.int(0, 3) }],
  };
  const source = sourceOf({
    Settings: {
      Model: "production",
      Objective: policy.objective,
      "Hours per day": 1,
      "Output per worker day": 1,
      "Opening workforce": opening,
      "Max closing backlog": 0,
    },
    Measures: measuresTableOf(policy),
    Periods: [["Period", "Demand", "Working days"], ...demand.map((items, t) => [`P${t}`, items, 2])],
    Activities: [["Activity", "Unit Cost", "Unit CO2"], ...names.map((name, a) => [name, ...rates[a]])],
  });
  expectBest(await solved(source), policy, plans);
});
