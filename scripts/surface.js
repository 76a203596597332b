// Records additions to the public surface. It never records a break.
require("./typescript");
const { writeFileSync } = require("node:fs");
const prettier = require("prettier");
const { additionsOf, breaksOf } = require("../test/surface/compare");
const { currentSurface } = require("../test/surface/current");

const file = require.resolve("../test/surface/surface.json");

async function main() {
  const [recorded, current] = [require(file), await currentSurface()];
  const breaks = breaksOf(recorded, current);
  if (breaks.length) {
    console.error(
      ["Nothing was recorded. Undo these, which break users' workbooks or scripts:", ...breaks].join("\n  "),
    );
    process.exitCode = 1;
    return;
  }
  const style = { ...(await prettier.resolveConfig(file)), filepath: file };
  writeFileSync(file, await prettier.format(JSON.stringify(current), style));
  console.log(additionsOf(recorded, current).join("\n") || "Nothing is new.");
}

main();
