import { existsSync, readFileSync } from "node:fs";
import { workspace } from "./run";

const { json, run, at } = workspace();
beforeAll(() => run("example", "location", "paper", "--variant", "paper"));

test("an adopted point is written as the plan, beside the frontier", () => {
  const got = json("frontier", "paper", "--axes", "Cost,CO2", "--points", "all", "--adopt", "5", "--out", "out");
  expect(got).toMatchObject({ exit: 0, status: "optimal", axes: ["Cost", "CO2"], complete: true });
  expect(got.points.map(({ measures }) => measures.Cost)).toEqual([1768, 1785, 1795, 1818, 1891, 1894, 1972]);
  expect(got.adopted.measures).toMatchObject({ Cost: 1891, CO2: 4347 });
  expect(readFileSync(at("out", "Summary.csv"), "utf8")).toMatch(/Totals,Cost,1891/);
  expect(readFileSync(at("out", "Frontier.csv"), "utf8")).toMatch(/5,1891,4347/);
});

test.each([
  ["--points", "many"],
  ["--adopt", "3", "--points", "2"],
])("%s %s is refused, and nothing is written", (...flags) => {
  const got = json("frontier", "paper", "--out", "refused", ...flags);
  expect(got).toMatchObject({ exit: 2, problems: [{ where: flags[0] }] });
  expect(existsSync(at("refused"))).toBe(false);
});
