// Serves the sandbox, the built add-in and Office.js to this computer alone.
const { readFile } = require("node:fs/promises");
const { createServer } = require("node:http");
const path = require("node:path");
const { localOnly, TYPES } = require("./addin-server");

const root = path.resolve(__dirname, "..");
const HOST = "127.0.0.1";

/** The first prefix that matches applies. */
const folders = [
  ["/office-js/", path.join(root, "node_modules", "@microsoft", "office-js", "dist")],
  ["/addin/", path.join(root, "dist", "addin")],
  ["/", path.join(root, "dist", "sandbox")],
];

const HOSTED_OFFICE_JS = /<script[^>]*\ssrc="?https:\/\/[^>]*\/office\.js[^>]*>\s*<\/script>/;
const LOCAL_OFFICE_JS = '<script src="/hook.js"></script><script src="/office-js/office.js"></script>';

function fileFor(url) {
  const wanted = decodeURIComponent(new URL(url, `http://${HOST}`).pathname);
  const [prefix, folder] = folders.find(([start]) => wanted.startsWith(start));
  const file = path.join(folder, wanted.slice(prefix.length) || "index.html");
  if (!file.startsWith(folder + path.sep)) throw new Error("Outside the served folders.");
  return file;
}

async function respond(request, response) {
  try {
    const file = fileFor(request.url);
    const extension = path.extname(file);
    const content = await readFile(file);
    response.writeHead(200, {
      "Content-Type": TYPES.get(extension) ?? "application/octet-stream",
      "Cache-Control": "no-cache",
    });
    response.end(extension === ".html" ? content.toString().replace(HOSTED_OFFICE_JS, LOCAL_OFFICE_JS) : content);
  } catch {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found.");
  }
}

/** Listens on the port, or on any free one if that is 0 or cannot be had. */
async function serveSandbox(port = 0) {
  const server = createServer(localOnly(respond));
  const listen = (wanted) =>
    new Promise((resolve, reject) => server.once("error", reject).listen(wanted, HOST, resolve));
  await listen(port).catch(() => listen(0));
  return {
    url: `http://${server.address().address}:${server.address().port}/`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

module.exports = { serveSandbox };
