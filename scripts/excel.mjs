// Sideloads the add-in into desktop Excel. From version 7, office-addin-debugging and its tools send no usage data.
// fs-extra is in package.json because they load it without declaring it.
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { install, root, runTool } from "./setup.mjs";

const require = createRequire(import.meta.url);

async function sideload() {
  install();
  require("./typescript.js");
  const { flags } = require("../src/cli/flags.ts").parseFlags(process.argv.slice(2));
  console.log("Building.");
  runTool("webpack/bin/webpack.js", ["--config-name", "addin"]);
  const { manifest } = await require("../src/cli/addin/serve.ts").serveAddin(join(root, "dist", "addin"), flags);
  const { AppType, startDebugging, stopDebugging } = require("office-addin-debugging");
  // Given a command that starts a server, this would install a certificate unasked.
  await startDebugging(manifest, {
    appType: AppType.Desktop,
    app: "excel",
    enableDebugging: false,
    enableLiveReload: false,
  });
  console.log(
    "\nIn Excel, choose Home > GreenSolve. Keep this window open: Ctrl+C stops serving and removes the add-in.",
  );
  await once(process, "SIGINT");
  await stopDebugging(manifest);
}

if (process.platform === "win32" || process.platform === "darwin") {
  try {
    await sideload();
    process.exit(0);
  } catch (error) {
    console.error(error.where ? `${error.where}: ${error.message}` : error.message);
    process.exit(1);
  }
} else {
  console.log(`Desktop Excel runs on Windows and Mac only. On this computer you can:

  Try the add-in in a browser:  npm start
  Use Excel on the web:         follow docs/install.md
  Solve a workbook:             follow docs/command-line.md`);
}
