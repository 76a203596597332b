const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const FunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const Minimizer = require("minimizer-webpack-plugin");
const { IgnorePlugin } = require("webpack");
const { bundle, root } = require("./common");

const functions = path.join(root, "functions", "index.ts");

// One page holds the functions and the pane: Excel's shared runtime. Every URL in it is relative.
module.exports = bundle("addin", {
  entry: { functions, taskpane: "./taskpane/index.tsx" },
  // The manifest names functions.js. The rest is hashed, since Excel caches for long.
  output: {
    filename: ({ chunk }) => (chunk.name === "functions" ? "functions.js" : "[name].[contenthash:8].js"),
    chunkFilename: "[name].[contenthash:8].js",
  },
  optimization: { minimizer: [new Minimizer({ minify: Minimizer.swcMinify, extractComments: false })] },
  plugins: [
    // highs imports these only when it runs in Node.
    new IgnorePlugin({ resourceRegExp: /^node:/ }),
    new FunctionsMetadataPlugin({ input: functions, output: "functions.json" }),
    new HtmlPlugin({ template: "taskpane/taskpane.html", filename: "taskpane.html", minify: false }),
    new CopyPlugin({ patterns: ["assets/icon*", "manifest.xml"] }),
  ],
});
