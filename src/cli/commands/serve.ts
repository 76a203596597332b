import { join } from "node:path";
import type { Command } from "../command";
import { planless } from "../ending";

export const serve: Command = {
  name: "serve",
  operands: [],
  help: "Serve the add-in to Excel on this computer. It asks before it installs a certificate.",
  flags: ["port", "cert", "key"],
  async run(_, flags) {
    // Loaded here, so that no other command waits for Node's HTTPS.
    const { serveAddin } = await import(/* webpackMode: "eager" */ "../addin/serve");
    // The bundle is in dist/cli, beside dist/addin.
    const { url, manifest } = await serveAddin(join(__dirname, "..", "addin"), flags);
    const { exit, json } = planless({ status: "valid", problems: [], warnings: [] });
    return {
      exit,
      json: { ...json, url, manifest },
      text: [
        `GreenSolve is being served at ${url}`,
        "",
        `  Manifest:       ${manifest}`,
        `  Add to Excel:   ${url}help/install.html`,
        "",
        "Keep this running while you use the add-in. Ctrl+C stops it.",
      ].join("\n"),
    };
  },
};
