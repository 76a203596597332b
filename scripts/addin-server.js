const { readdirSync, readFileSync, statSync } = require("node:fs");
const path = require("node:path");

const TYPES = new Map([
  [".css", "text/css"],
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".json", "application/json"],
  [".png", "image/png"],
  [".svg", "image/svg+xml"],
  [".wasm", "application/wasm"],
  [".xml", "application/xml"],
]);

/** Refuses a request for any other host, so that a site whose name is made to point here can read nothing. */
function localOnly(handler) {
  return (request, response) => {
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (/^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(request.headers.host ?? "")) handler(request, response);
    else response.writeHead(403, { "Content-Type": "text/plain" }).end("This server answers to localhost only.");
  };
}

/** A request handler for the files that are in the folder now. No request reaches the disk. */
function folderHandler(folder) {
  const files = new Map(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(path.join(folder, name)).isFile())
      .map((name) => [`/${name.replaceAll(path.sep, "/")}`, readFileSync(path.join(folder, name))]),
  );
  return localOnly((request, response) => {
    const [name] = request.url.split("?");
    const type = files.has(name) ? TYPES.get(path.extname(name)) : "text/plain";
    response.writeHead(files.has(name) ? 200 : 404, {
      "Content-Type": type ?? "application/octet-stream",
      "Cache-Control": "no-cache",
      // Excel fetches functions.json from another origin.
      "Access-Control-Allow-Origin": "*",
    });
    response.end(files.get(name) ?? "Not found.");
  });
}

module.exports = { folderHandler, localOnly, TYPES };
