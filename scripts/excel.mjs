// Sideloads the add-in into desktop Excel. From version 7, office-addin-debugging and its tools send no usage data.
// fs-extra is in package.json because they load it without declaring it.
import { once } from "node:events";
import { createServer } from "node:https";
import { join } from "node:path";
import { folderHandler } from "./addin-server.js";
import { install, root, runTool } from "./setup.mjs";

/** As in manifest.xml. */
const PORT = 3000;
const manifest = join(root, "manifest.xml");

async function serve() {
  const { getHttpsServerOptions } = await import("office-addin-dev-certs");
  console.log("Excel loads add-ins over HTTPS only, so you may be asked to trust a certificate for localhost.");
  const options = await getHttpsServerOptions();
  const handler = folderHandler(join(root, "dist", "addin"));
  const listen = (host) => once(createServer(options, handler).listen(PORT, host), "listening");
  await listen("127.0.0.1");
  // Excel may take localhost to mean either address, but not every computer has IPv6.
  await listen("::1").catch((error) => {
    if (error.code === "EADDRINUSE") throw error;
  });
}

async function sideload() {
  install();
  console.log("Building.");
  runTool("webpack/bin/webpack.js", ["--config-name", "addin"]);
  await serve();
  const { AppType, startDebugging, stopDebugging } = await import("office-addin-debugging");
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
    console.error(
      error.code === "EADDRINUSE"
        ? `Port ${PORT} is in use. Stop the program that has it, then try again.`
        : error.message,
    );
    process.exit(1);
  }
} else {
  console.log(`Desktop Excel runs on Windows and Mac only. On this computer you can:

  Try the add-in in a browser:  npm start
  Solve a workbook:             npm ci && npm run build, then npx greensolve solve FILE.xlsx
  Use Excel on the web:         after that build, put dist/addin on an HTTPS site, replace
                                https://localhost:${PORT} in manifest.xml with its address, and upload
                                the manifest at Home > Add-ins > More Settings > Upload My Add-in.`);
}
