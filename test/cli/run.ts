import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { bin } from "../../package.json";

export const BUILT = resolve(__dirname, "../..", bin.greensolve);

/** Runs the built command in a scratch folder, which goes when the file's tests end. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "greensolve-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const run = (...args) =>
    spawnSync(process.execPath, [BUILT, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
  const json = (...args) => {
    const { status, stdout } = run(...args, "--json");
    return { exit: status, ...JSON.parse(stdout) };
  };
  return { run, json, at: (...path) => join(folder, ...path) };
}
