import { models } from "../../src/models";
import { example, expectNear, solved, totalsOf } from "../support/studies";
import { insertExample, solve, summary } from "./support/pane";
import { openSandbox, type Sandbox } from "./support/sandbox";

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await openSandbox({ empty: true });
});
afterAll(() => sandbox?.close());

// The totals themselves are proved right in test/models. Here they must survive the trip through cells.
test.each(models.map(({ name }, k) => [name, k ? String(k + 1) : ""]))(
  "the %s example solves into cells",
  async (model, study) => {
    await insertExample(sandbox, model);
    expect(await solve(sandbox)).toContain("Proved best");
    const cells = await summary(sandbox, study);
    expect(cells.Status).toBe("optimal");
    const breakdown = await sandbox.table(study ? `GS_Breakdown_${study}` : "GS_Breakdown");
    for (const [name, total] of Object.entries(totalsOf(await solved(example(model))))) {
      expectNear(cells[name], total);
      expectNear(
        breakdown.reduce((sum, row) => sum + Number(row[name]), 0),
        total,
      );
    }
  },
);

test("nothing failed, and no request left this computer", () => {
  expect(sandbox.errors).toEqual([]);
  expect(sandbox.outsideRequests).toEqual([]);
});
