import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const within = (folders: (string | undefined)[], files: string[]) =>
  files.flatMap((file) => folders.flatMap((folder) => (folder ? [join(folder, file)] : [])));

function installedBrowsers() {
  const { env, platform } = process;
  if (platform === "win32") {
    return within(
      [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA],
      [
        "Google/Chrome/Application/chrome.exe",
        "Microsoft/Edge/Application/msedge.exe",
        "Chromium/Application/chrome.exe",
      ],
    ).filter(existsSync);
  }
  if (platform === "darwin") {
    return within(
      ["/Applications", join(homedir(), "Applications")],
      ["Google Chrome", "Microsoft Edge", "Chromium"].map((name) => `${name}.app/Contents/MacOS/${name}`),
    ).filter(existsSync);
  }
  return within(
    [...(env.PATH ?? "").split(delimiter), "/opt/google/chrome", "/opt/microsoft/msedge"],
    ["google-chrome", "google-chrome-stable", "microsoft-edge", "chromium", "chromium-browser"],
  ).filter(existsSync);
}

// The browser's own background requests are not the page's, so routing cannot stop them.
const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server", "--disable-gpu"];

/** Starts the browser that CHROME_PATH names, or else the first that works. */
export async function launchBrowser(): Promise<Browser> {
  const chosen = process.env.CHROME_PATH;
  const candidates = chosen ? [chosen] : installedBrowsers();
  const failures: string[] = [];
  for (const executablePath of candidates) {
    try {
      return await chromium.launch({ executablePath, args });
    } catch (error) {
      failures.push((error as Error).message);
    }
  }
  const advice =
    "The browser tests need Chrome, Edge or Chromium. Install one (on Debian: sudo apt-get install chromium), " +
    "or set CHROME_PATH to its program file.";
  throw new Error([advice, ...failures].join("\n\n"));
}
