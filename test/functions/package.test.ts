import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { definitions } from "../../functions/families";

// A project that has the built package installed.
let project: string;
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "greensolve-"));
  mkdirSync(join(project, "node_modules"));
  symlinkSync(join(__dirname, "../.."), join(project, "node_modules/greensolve"), "junction");
});
afterAll(() => rmSync(project, { recursive: true }));

function node(...args: string[]) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });
  return stdout + stderr;
}

test.each([
  ["commonjs", 'const green = require("greensolve/functions"), { EOQ } = green;'],
  ["module", 'import green, { EOQ } from "greensolve/functions";'],
  ["module", 'import * as green from "greensolve/functions"; const { EOQ } = green;'],
])("%s: %s", (type, start) => {
  const script = `${start}
    let thrown;
    try { EOQ(-1, 40, 2); } catch ({ code }) { thrown = code; }
    const ids = Object.keys(green).filter((id) => id !== "default").sort();
    const results = [EOQ(250, 40, 2), EOQ([[250], ["x"]], 40, 2), green["EOQ.CAP"](250, 40, 2, 1, 1, 1000), thrown];
    console.log(JSON.stringify({ ids, results }));`;
  expect(JSON.parse(node(`--input-type=${type}`, "-e", script))).toEqual({
    ids: definitions.map(({ id }) => id).sort(),
    results: [100, [[100], [{ code: "#VALUE!" }]], 100, "#VALUE!"],
  });
});

test("its types tell a number from a table, and catch a missing argument", () => {
  const source = `import green, { EOQ } from "greensolve/functions";
    export const one: number = EOQ(50, 40, 2) + green["EOQ.CAP"](250, 40, 2, 1, 1, 1000);
    export const many: unknown[][] = EOQ([[50], [60]], 40, 2);
    // @ts-expect-error
    EOQ(50, 40);`;
  const files = ["use.mts", "use.cts"];
  for (const file of files) writeFileSync(join(project, file), source);
  const flags = ["--noEmit", "--strict", "--module", "node16", "--lib", "es5"];
  expect(node(require.resolve("typescript/bin/tsc"), ...flags, ...files)).toBe("");
});
