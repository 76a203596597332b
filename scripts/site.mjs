// Writes dist/site: the add-in and its manifest, for the HTTPS address that is given.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { install, root, runTool } from "./setup.mjs";

const require = createRequire(import.meta.url);
const folder = join(root, "dist", "site");

function fail(message) {
  console.error(message);
  process.exit(2);
}

const [typed, ...extra] = process.argv.slice(2);
if (!typed || extra.length)
  fail("Give the one address where the site will be, as in: npm run site -- https://example.org/greensolve");

install();
require("./typescript.js");
const { MANIFEST, siteAddress, siteAt } = require("../src/cli/addin/site.ts");
const { InputError, noteText } = require("../src/tables/notes.ts");

try {
  const address = siteAddress(typed);
  console.log("Building.");
  runTool("webpack/bin/webpack.js", ["--config-name", "addin"]);
  rmSync(folder, { recursive: true, force: true });
  for (const [name, content] of siteAt(address, join(root, "dist", "addin"))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  console.log(`
Wrote ${folder}. Publish what is in it at ${address}

  Manifest:       ${address}${MANIFEST}
  Add to Excel:   ${address}help/install.html

The host must send "Access-Control-Allow-Origin: *" with functions.json.`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  fail(noteText(error));
}
