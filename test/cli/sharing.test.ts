import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { workspace } from "./run";

const { run, json, at } = workspace();

test("check tells results solved with --set from current ones, and a newer format is refused", () => {
  run("example", "location", "data");
  run("solve", "data", "--set", "CO2.Price=0.25", "--out", "plan.xlsx");
  expect(run("check", "plan.xlsx").stdout).toMatch(/solved with CO2.Price = 0.25 in place of/);
  expect(json("check", "plan.xlsx", "--set", "CO2.Price=0.25")).toMatchObject({ exit: 0, results: "current" });

  const settings = at("data", "Settings.csv");
  writeFileSync(settings, readFileSync(settings, "utf8").replace("Format version,1", "Format version,2"));
  const { exit, problems } = json("solve", "data", "--set", "Format version=1", "--out", "newer.xlsx");
  expect([exit, existsSync(at("newer.xlsx"))]).toEqual([2, false]);
  expect(problems[0].message).toMatch(/format 2, from a newer GreenSolve/);
});
