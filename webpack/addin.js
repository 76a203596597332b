require("../scripts/typescript");
const { readFileSync } = require("node:fs");
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const Minimizer = require("minimizer-webpack-plugin");
const { IgnorePlugin } = require("webpack");
const { metadata } = require("../functions/metadata");
const { bundle, generated, root } = require("./common");
const { helpFiles } = require("./help");

const [, paneUrl] = /id="Page.Url" DefaultValue="([^"]+)"/.exec(readFileSync(path.join(root, "manifest.xml"), "utf8"));

// One page holds the functions and the pane: Excel's shared runtime. Every URL in it is relative.
module.exports = bundle("addin", {
  entry: { functions: "./functions/index.ts", taskpane: "./taskpane/index.tsx" },
  // The manifest names functions.js. The rest is hashed, since Excel caches for long.
  output: {
    filename: ({ chunk }) => (chunk.name === "functions" ? "functions.js" : "[name].[contenthash:8].js"),
    chunkFilename: "[name].[contenthash:8].js",
  },
  optimization: { minimizer: [new Minimizer({ minify: Minimizer.swcMinify, extractComments: false })] },
  plugins: [
    // highs imports these only when it runs in Node.
    new IgnorePlugin({ resourceRegExp: /^node:/ }),
    generated(() => ({ "functions.json": JSON.stringify(metadata(paneUrl), null, 2) })),
    generated(helpFiles),
    new HtmlPlugin({ template: "taskpane/taskpane.html", filename: "taskpane.html", minify: false }),
    new CopyPlugin({ patterns: ["assets/icon*", "manifest.xml"] }),
  ],
});
