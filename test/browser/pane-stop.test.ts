import { hardNetwork } from "../support/hard-network";
import { setValue, solve, solveUntilPlan, stop, summary } from "./support/pane";
import { openSandbox, type Sandbox } from "./support/sandbox";
import { addSheets } from "./support/sheets";

const network = hardNetwork();
let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await openSandbox({ empty: true });
  await addSheets(sandbox, network);
});
afterAll(() => sandbox?.close());

test("a solver that cannot be loaded is reported, and nothing is written", async () => {
  const context = sandbox.page.context();
  await context.route("**/*.wasm", (route) => route.fulfill({ contentType: "application/wasm", body: "" }));
  expect(await solve(sandbox)).toContain("could not finish");
  expect(await sandbox.sheetNames()).not.toContain("Summary");
  await context.unroute("**/*.wasm");
  sandbox.errors.length = 0;
});

test("Stop keeps the best plan so far, with its gap", async () => {
  await solveUntilPlan(sandbox);
  expect(await stop(sandbox)).toMatch(/Not proved best: another plan could be up to [\d.]+\s% better/);
  const { Status, Gap, Cost } = await summary(sandbox);
  expect(Status).toBe("feasible");
  expect(Gap).toBeGreaterThan(1e-6);
  const booked = (await sandbox.table("GS_Breakdown")).reduce((sum, row) => sum + Number(row.Cost), 0);
  expect(booked).toBeCloseTo(Cost, 2);
  const flows = await sandbox.table("GS_Shipments");
  expect(flows.map(({ Customer, Quantity }) => [Customer, Quantity]).sort()).toEqual(
    network.Customers.slice(1)
      .map(([name, demand]) => [name, demand])
      .sort(),
  );
});

test("the pane solves again after Stop", async () => {
  await setValue(sandbox, "Single sourcing", "no");
  await setValue(sandbox, "Min open sites", String(network.Sites.length - 1));
  expect(await solve(sandbox)).toContain("Proved best");
  expect((await summary(sandbox)).Status).toBe("optimal");
  expect([sandbox.outsideRequests, sandbox.errors]).toEqual([[], []]);
});
