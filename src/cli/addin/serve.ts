import { once } from "node:events";
import { createServer, type Server } from "node:https";
import type { AddressInfo } from "node:net";
import { InputError } from "../../tables/notes";
import type { Flags } from "../flags";
import { askAtTerminal } from "./ask";
import { type Certificate, developerCertificate, readCertificate } from "./certificate";
import { siteHandler } from "./handler";
import { saveManifest } from "./manifest-file";
import { BUILT_ADDRESS, MANIFEST, siteAt } from "./site";

export interface Serving {
  readonly url: string;
  /** The manifest's path on this computer. */
  readonly manifest: string;
}

function portFrom(typed = new URL(BUILT_ADDRESS).port): number {
  if (!/^\d+$/.test(typed) || Number(typed) > 65535)
    throw new InputError("--port", `"${typed}" is not a port. Give a whole number up to 65535, such as 3001.`);
  return Number(typed);
}

function ownCertificate({ cert, key }: Flags): Certificate | undefined {
  if (cert && key) return readCertificate(cert, key);
  if (cert || key) throw new InputError(cert ? "--cert" : "--key", "Give both --cert FILE and --key FILE.");
  return undefined;
}

/** Excel may take localhost to mean either loopback address, but not every computer has IPv6. */
async function listen([v4, v6]: readonly Server[], wanted: number): Promise<number> {
  let port = wanted;
  try {
    await once(v4.listen(port, "127.0.0.1"), "listening");
    port = (v4.address() as AddressInfo).port;
    await once(v6.listen(port, "::1"), "listening").catch((error: NodeJS.ErrnoException) => {
      if (error.code === "EADDRINUSE") throw error;
    });
    return port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    const fault = code === "EACCES" ? "is reserved" : "is in use";
    throw new InputError("", `Port ${port} ${fault}. Choose another with --port N.`);
  }
}

/** Serves the built add-in in `folder` to this computer alone, until the process ends. */
export async function serveAddin(folder: string, flags: Flags): Promise<Serving> {
  const [wanted, own] = [portFrom(flags.port), ownCertificate(flags)];
  const servers = [createServer(), createServer()];
  try {
    // The certificate comes last, so that nobody installs one for a server that cannot start.
    const port = await listen(servers, wanted);
    const address = new URL(`https://localhost:${port}/`);
    const site = siteAt(address, folder);
    // The installer prints to standard output, which --json keeps for itself.
    const certificate = own ?? (await developerCertificate(flags.json ? undefined : askAtTerminal()));
    for (const server of servers) server.on("request", siteHandler(site)).setSecureContext(certificate);
    return { url: address.href, manifest: saveManifest(`localhost-${port}`, site.get(MANIFEST) as Buffer) };
  } catch (error) {
    for (const server of servers) server.close();
    throw error;
  }
}
