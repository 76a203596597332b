import { resultTable } from "../../../src/tables/output";
import { XlsxWorkbook } from "../../../src/workbook/xlsx/xlsx-workbook";
import { changed, partsOf } from "../../support/packages";

const [CHART, DRAWING] = ["xl/charts/chart1.xml", "xl/drawings/drawing1.xml"];
const table = (name, count, series = ["Cost"], title = "Totals") => ({
  ...resultTable(
    name,
    "Help.",
    ["Site", ...series],
    Array.from({ length: count }, (_, k) => [`S${k}`, ...series.map((_, c) => 10 * c + k)]),
  ),
  charts: [{ kind: "column", title, x: "Site", series }],
});

async function written(bytes, ...tables) {
  const workbook = bytes ? XlsxWorkbook.open(bytes, "test.xlsx") : XlsxWorkbook.blank();
  await workbook.writeResults("", tables);
  return workbook.toBytes();
}

const chartsIn = (bytes) => Object.keys(partsOf(bytes)).filter((part) => part.startsWith("xl/charts/"));
const inside = (bytes, part, tag) =>
  [...partsOf(bytes)[part].matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, "g"))].map((match) => match[1]);

test("a chart follows its table's rows and columns, and steps aside as it widens", async () => {
  const first = await written(undefined, table("Plan", 5));
  expect(inside(first, DRAWING, "col")).toEqual(["3"]);
  const second = await written(first, table("Plan", 2, ["CO2", "Water", "Cost"]));
  expect(chartsIn(second)).toEqual([CHART]);
  expect(inside(second, DRAWING, "col")).toEqual(["5"]);
  const series = (letter) => [`'Plan'!$${letter}$4`, "'Plan'!$A$5:$A$6", `'Plan'!$${letter}$5:$${letter}$6`];
  expect(inside(second, CHART, "c:f")).toEqual(["C", "D", "B"].flatMap(series));
  expect(inside(second, CHART, "c:v").slice(-5)).toEqual(["Cost", "S0", "S1", "20", "21"]);
});

test("a chart stays where the user put it", async () => {
  const moved = changed(await written(undefined, table("Plan", 5)), [DRAWING, "<col>3<", "<col>12<"]);
  expect(inside(await written(moved, table("Plan", 2, ["Cost", "CO2", "Water"])), DRAWING, "col")).toEqual(["12"]);
});

test("a chart goes with its rows, and leaves no trace", async () => {
  const empty = await written(await written(undefined, table("Plan", 5)), table("Plan", 0));
  expect(chartsIn(empty)).toEqual([]);
  expect(Object.values(partsOf(empty)).join()).not.toMatch(/chart1|graphicFrame/);
});

test("a renamed chart is the user's", async () => {
  const mine = changed(await written(undefined, table("Plan", 5)), [DRAWING, "GS_Plan chart 1", "Mine"]);
  const again = await written(mine, table("Plan", 2));
  expect(chartsIn(again)).toHaveLength(2);
  const gone = await written(again, table("Other", 0));
  expect([chartsIn(gone), partsOf(gone)[CHART]]).toEqual([[CHART], partsOf(mine)[CHART]]);
});

test("a title stays text", async () => {
  const bytes = await written(undefined, table("Plan", 1, ["Cost"], "=A1 <b>&\u0007"));
  expect(inside(bytes, CHART, "a:t")).toEqual([" =A1 &lt;b&gt;&amp; "]);
});

test("a damaged drawing costs the chart and not the results", async () => {
  const damaged = changed(await written(undefined, table("Plan", 5)), [DRAWING, "</wsDr>", "</oops>"]);
  const bytes = await written(damaged, table("Plan", 1));
  expect((await XlsxWorkbook.open(bytes, "test.xlsx").readResult("", "Plan"))?.slice(1)).toEqual([["S0", 0]]);
  expect(partsOf(bytes)["xl/worksheets/sheet1.xml"]).toContain("could not be drawn");
});

test("each group of results leaves the others alone", async () => {
  let bytes;
  for (const name of ["Plan", "Frontier steps", "Scenario results", "Baseline", "Frontier"])
    bytes = await written(bytes, table(name, 2));
  const workbook = XlsxWorkbook.open(bytes, "test.xlsx");
  const first = async (name) => (await workbook.readResult("", name))?.[1][0];
  const names = ["Plan", "Frontier steps", "Scenario results", "Baseline", "Frontier", "Absent"];
  expect(await Promise.all(names.map(first))).toEqual(["S0", null, "S0", "S0", "S0", undefined]);
  await workbook.markResultsOld("", "No plan.");
  const marked = Object.entries(partsOf(workbook.toBytes())).filter(([, text]) => text.includes("No plan."));
  expect(marked.map(([part]) => part)).toEqual(["xl/worksheets/sheet1.xml"]);
});

test("a frontier over other measures drops the old columns", async () => {
  const bytes = await written(await written(undefined, table("Frontier", 1, ["CO2"])), table("Frontier", 1, ["Water"]));
  expect((await XlsxWorkbook.open(bytes, "test.xlsx").readResult("", "Frontier"))?.[0]).toEqual(["Site", "Water"]);
});
