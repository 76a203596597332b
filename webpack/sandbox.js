const HtmlPlugin = require("html-webpack-plugin");
const { bundle } = require("./common");

// The sandbox is never shipped, so it is built for speed of building: no minifying, and the grid in a file of its own.
module.exports = bundle("sandbox", {
  mode: "none",
  entry: { main: "./sandbox/main.ts", hook: "./sandbox/hook.ts" },
  module: { rules: [{ test: /\.css$/, use: ["style-loader", "css-loader"] }] },
  optimization: {
    nodeEnv: "production",
    moduleIds: "deterministic",
    chunkIds: "named",
    splitChunks: { cacheGroups: { grid: { test: /node_modules/, name: "grid", chunks: "initial" } } },
  },
  plugins: [new HtmlPlugin({ template: "sandbox/index.html", chunks: ["main"] })],
});
