import { openSandbox, type Sandbox } from "./support/sandbox";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await openSandbox({ empty: true, dark: true });
});
afterAll(() => sandbox?.close());

const enter = (address: string, formulas: unknown[][]) =>
  sandbox.pane.evaluate(
    ([at, given]) =>
      Excel.run(async (context) => {
        context.workbook.worksheets.getItem("Sheet1").getRange(at).formulas = given;
      }),
    [address, formulas] as const,
  );

test("typing =GREEN.EOQ(50,40,2) gives 44.72", async () => {
  await sandbox.type("Sheet1!A1", "=GREEN.EOQ(50,40,2)");
  expect(await sandbox.cell("Sheet1!A1")).toBeCloseTo(44.72, 2);
});

test("a function follows the cells that it reads, and can be nested", async () => {
  await enter("A3:C3", [[50, "=GREEN.EOQ(A3,40,2)", "=GREEN.EOQ(B3^2,1,10)+1"]]);
  expect(await sandbox.cell("Sheet1!C3")).toBeCloseTo(21, 9);
  await sandbox.type("Sheet1!A3", "250");
  expect(await sandbox.cell("Sheet1!B3")).toBeCloseTo(100, 9);
});

test("skipped arguments and blank cells count as no emissions", async () => {
  await enter("A5:B5", [["=GREEN.EOQ(50,40,2,,3,1)", "=GREEN.EOQ(50,40,2,Z1,3,1)"]]);
  // The square root of 2 × 50 × 40 / (2 + 3).
  expect(await sandbox.cell("Sheet1!A5")).toBeCloseTo(Math.sqrt(800), 9);
  expect(await sandbox.cell("Sheet1!B5")).toBeCloseTo(Math.sqrt(800), 9);
});

test("a bad argument gives an error whose message names it", async () => {
  await sandbox.type("Sheet1!A7", "=GREEN.EOQ(-50,40,2)");
  expect(await sandbox.cell("Sheet1!A7")).toBe("#VALUE!");
  expect(await sandbox.errorMessage("Sheet1!A7")).toMatch(/demand/);
});

test("an error in an argument is passed on, and a missing argument is an error", async () => {
  await enter("A9:B9", [["=GREEN.EOQ(1/0,40,2)", "=GREEN.EOQ(50,40)"]]);
  expect(await sandbox.cell("Sheet1!A9")).toBe("#DIV/0!");
  expect(await sandbox.cell("Sheet1!B9")).toBe("#VALUE!");
});

test("a function can take a range and spill one", async () => {
  await sandbox.pane.evaluate(() => CustomFunctions.associate("ECHO", (cells: unknown[][]) => cells));
  await sandbox.page.evaluate(() =>
    window.excelHost.functions.register({
      functions: [{ id: "ECHO", name: "ECHO", parameters: [{ name: "cells", dimensionality: "matrix" }] }],
    }),
  );
  await enter("A11:C12", [
    [1, "'007", "=GREEN.ECHO(A11:B12)"],
    [true, "Oslo", null],
  ]);
  const spilled = ["C11", "D11", "C12", "D12"].map((at) => sandbox.cell(`Sheet1!${at}`));
  expect(await Promise.all(spilled)).toEqual([1, "007", true, "Oslo"]);
  await sandbox.type("Sheet1!D12", "in the way");
  expect(await sandbox.cell("Sheet1!C11")).toBe("#SPILL!");
});

test("?empty opens a blank workbook, and ?theme=dark reaches Office.js", async () => {
  expect(await sandbox.sheetNames()).toEqual(["Sheet1"]);
  expect(await sandbox.pane.evaluate(() => Office.context.officeTheme.bodyBackgroundColor)).toBe("#262626");
});

test("nothing went wrong in the page, and no request left this computer", () => {
  expect(sandbox.errors).toEqual([]);
  expect(sandbox.outsideRequests).toEqual([]);
});
