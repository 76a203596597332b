// npm runs this to pack, publish or link the package, or to install it from git. It builds what is shipped.
import { relative } from "node:path";
import { install, root, runTool } from "./setup.mjs";

const { env } = process;
const onlyInstallsDependencies =
  ["ci", "install"].includes(env.npm_command) &&
  env.npm_config_global !== "true" &&
  relative(root, env.npm_config_local_prefix ?? root) === "";

// npm 10 runs this for `npm pack` despite --ignore-scripts.
if (!onlyInstallsDependencies && env.npm_config_ignore_scripts !== "true") {
  // These are meant for the package, and would send the build's own tools elsewhere.
  for (const setting of ["global", "location", "prefix", "dry_run"]) delete env[`npm_config_${setting}`];
  install();
  runTool(
    "webpack/bin/webpack.js",
    ["addin", "cli", "functions", "library"].flatMap((name) => ["--config-name", name]),
  );
}
