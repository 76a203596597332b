import { appendFileSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { resultCells } from "../support/packages";
import { workspace } from "./run";

const { run, json, at } = workspace();
const IMPOSSIBLE = ["--set", "CO2.Limit=1"];
const statusIn = (file) => resultCells(readFileSync(at(file)), "GS_Summary")[1][2];

beforeAll(() => {
  run("example", "location", "in.xlsx", "--variant", "paper");
  run("example", "location", "in", "--variant", "paper");
});

test("a workbook is copied with results, which a later solve replaces or marks not current", () => {
  const before = readFileSync(at("in.xlsx"));
  expect(run("solve", "in.xlsx", "--out", "out.xlsx").status).toBe(0);
  expect(resultCells(readFileSync(at("out.xlsx")), "GS_Summary")[4].slice(1, 3)).toEqual(["Cost", 1768]);

  expect(run("solve", "out.xlsx", ...IMPOSSIBLE, "--out", "old.xlsx").status).toBe(1);
  expect([statusIn("out.xlsx"), statusIn("old.xlsx")]).toEqual(["optimal", "not current"]);
  run("solve", "in.xlsx", ...IMPOSSIBLE, "--out", "out.xlsx");
  expect(statusIn("out.xlsx")).toBe("not current");
  run("solve", "old.xlsx", "--out", "out.xlsx");
  expect(statusIn("out.xlsx")).toBe("optimal");

  expect(readFileSync(at("in.xlsx"))).toEqual(before);
  expect(readdirSync(at()).filter((file) => file.endsWith(".tmp"))).toEqual([]);
});

test("CSV input becomes a workbook that solves alike", () => {
  run("solve", "in", "--out", "whole.xlsx");
  expect(statusIn("whole.xlsx")).toBe("optimal");
  expect(resultCells(readFileSync(at("whole.xlsx")), "Customers")[1]).toEqual(["Customer 1", 1]);
  expect(json("solve", "whole.xlsx").objective).toBe(1768);
});

test("a folder gets a file for each result, and keeps the user's", () => {
  mkdirSync(at("results"));
  writeFileSync(at("results", "Mine.csv"), "mine");
  run("solve", "in.xlsx", "--out", "results");
  const summary = () => readFileSync(at("results", "Summary.csv"), "utf8");
  expect(summary()).toContain("Totals,Cost,1768,");
  run("solve", "in", ...IMPOSSIBLE, "--out", "results");
  expect(summary()).toContain("Result,Status,not current,");

  run("example", "production", "make");
  expect(run("solve", "make", "--out", "results").status).toBe(0);
  expect(readdirSync(at("results"))).toEqual(expect.arrayContaining(["Mine.csv", "Production plan.csv"]));
  expect(existsSync(at("results", "Shipments.csv"))).toBe(false);

  appendFileSync(at("results", "Summary.csv"), "my note");
  expect(run("solve", "make", "--out", "results").status).toBe(2);
  expect(summary()).toContain("my note");
});

test("nothing of the user's is replaced", () => {
  copyFileSync(at("in.xlsx"), at("mine.xlsx"));
  run("solve", "in.xlsx", "--out", "ours.xlsx");
  writeFileSync(at("saved again.xlsx"), zipSync(unzipSync(readFileSync(at("ours.xlsx")))));
  mkdirSync(at("theirs"));
  writeFileSync(at("theirs", "Shipments.csv"), "mine");
  for (const [input, out, kept] of [
    ["ours.xlsx", "./ours.xlsx", "ours.xlsx"],
    ["in", "in/", "in/Sites.csv"],
    ["in.xlsx", "mine.xlsx", "mine.xlsx"],
    ["in.xlsx", "saved again.xlsx", "saved again.xlsx"],
    ["in.xlsx", "theirs", "theirs/Shipments.csv"],
  ]) {
    const before = readFileSync(at(kept));
    expect(json("solve", input, "--out", out)).toMatchObject({ exit: 2, problems: [{ where: "--out" }] });
    expect(readFileSync(at(kept))).toEqual(before);
  }
  expect(readdirSync(at("theirs"))).toEqual(["Shipments.csv"]);
});

test.each([
  [2, "none.xlsx", ["--set", "Gap=7"]],
  [1, "none.xlsx", IMPOSSIBLE],
  [1, "none", IMPOSSIBLE],
  [2, "none.csv", []],
  [2, "none.xlsm", []],
  [2, "in.xlsx/none.xlsx", []],
])("exit status %i leaves no %s, given %j", (exit, out, flags) => {
  expect(run("solve", "in.xlsx", "--out", out, ...flags).status).toBe(exit);
  expect(existsSync(at(out))).toBe(false);
});
