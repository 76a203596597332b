import { GRACE_MS, Latest } from "../../taskpane/price/latest";
import { priceText, scaleFor } from "../../taskpane/price/scale";

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());
const pass = (ms = 0) => jest.advanceTimersByTimeAsync(ms);

/** Jobs that end when told to, or with what they have when stopped. */
function slider() {
  const jobs = [];
  const shown = [];
  const latest = new Latest<number, string>(
    { question: 0, result: "plan 0" },
    (price, signal) =>
      new Promise((resolve, fail) => {
        jobs.push({ price, signal, fail, finish: () => resolve(`plan ${price}`) });
        const cut = () => resolve(`cut ${price}`);
        if (signal.aborted) cut();
        signal.addEventListener("abort", cut);
      }),
  );
  latest.subscribe(() => {
    const { question, result, failure } = latest.state;
    if (result || failure) shown.push([question, result ?? failure.message]);
  });
  return { latest, jobs, shown };
}

test("prices passed on the way are not solved, and a stale plan is never shown", async () => {
  const { latest, jobs, shown } = slider();
  for (const price of [1, 2, 3]) latest.ask(price);
  jobs[0].finish();
  await pass(10 * GRACE_MS);
  expect(jobs.map(({ price, signal }) => [price, signal.aborted])).toEqual([
    [1, false],
    [3, false],
  ]);
  jobs[1].finish();
  await pass();
  expect(shown).toEqual([[3, "plan 3"]]);
});

test("a slow stale solve is ended though the slider keeps moving, and even if it comes back", async () => {
  const { latest, jobs, shown } = slider();
  latest.ask(1);
  latest.ask(2);
  await pass(GRACE_MS - 1);
  latest.ask(1);
  await pass(1);
  expect(jobs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  jobs[1].finish();
  await pass();
  expect(shown).toEqual([[1, "plan 1"]]);
});

test("only the latest price's failure is shown, and the next move clears it", async () => {
  const { latest, jobs, shown } = slider();
  latest.ask(1);
  latest.ask(2);
  for (const k of [0, 1]) {
    jobs[k].fail(new Error(`fault ${jobs[k].price}`));
    await pass();
  }
  latest.ask(3);
  expect(shown).toEqual([[2, "fault 2"]]);
});

test.each([[[1]], [[1, 2]]])("stopping after %j leaves nothing running, and answers for the last", async (prices) => {
  const { latest, jobs, shown } = slider();
  for (const price of prices) latest.ask(price);
  latest.stop();
  await pass(10 * GRACE_MS);
  expect(jobs.filter(({ signal }) => !signal.aborted)).toEqual([]);
  expect(shown).toEqual([[prices.at(-1), `cut ${prices.at(-1)}`]]);
});

test.each([
  ["kg", 3e6, 0, 500, "100 EUR per tonne"],
  ["g CO2e", 3e9, 0, 500, "100,000 EUR per tonne"],
  ["t", -3e3, 0, 500, "0.1 EUR per tonne"],
  ["kg", 3e6, 0.7, 2000, "100 EUR per tonne"],
  ["kWh", 1e8, 0, 0.01, "0.1 EUR per kWh"],
  ["points", 0, 0, 100, "0.1 EUR per unit"],
])("the range for a million EUR and %s totalling %d, priced at %d", (unit, total, price, most, tenth) => {
  const scale = scaleFor({ name: "Cost", unit: "EUR", total: 1e6 }, { name: "Other", unit, total }, price);
  expect([scale.most, priceText(0.1, scale)]).toEqual([most, tenth]);
});
