// Remakes docs/images by following the tutorial in the built sandbox. If a step has gone stale, it fails and writes nothing.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { root } from "./setup.mjs";

const require = createRequire(import.meta.url);
require("./typescript");
const { quiet } = require("../test/browser/support/faults");
const { openSandbox } = require("../test/browser/support/sandbox");
const { followTutorial } = require("../test/docs/tutorial");

const folder = join(root, "docs", "images");
const sandbox = await openSandbox({ empty: true });
const { page, pane } = sandbox;
const pictures = new Map();

async function take(name, subject) {
  await page.mouse.move(0, 0);
  // The grid and the charts draw on canvases, and do not say when they are done.
  await quiet(sandbox, 1500);
  pictures.set(name, await subject.screenshot({ animations: "disabled" }));
}

async function onPicture(name) {
  await take(name, page.locator("#pane"));
  if (name !== "trade-offs") return;
  await pane.getByRole("tabpanel").getByRole("button", { name: "Frontier", exact: true }).dispatchEvent("click");
  await take("overview", page);
}

try {
  await page.setViewportSize({ width: 1130, height: 724 });
  await followTutorial(sandbox, onPicture);
  assert.deepEqual([...sandbox.errors, ...sandbox.outsideRequests], []);
} finally {
  await sandbox.close();
}
mkdirSync(folder, { recursive: true });
for (const [name, bytes] of pictures) {
  writeFileSync(join(folder, `${name}.png`), bytes);
  console.log(`docs/images/${name}.png  ${Math.round(bytes.length / 1000)} kB`);
}
