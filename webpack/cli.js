const { chmodSync } = require("node:fs");
const path = require("node:path");
const { BannerPlugin } = require("webpack");
const { bin, dependencies } = require("../package.json");
const { bundle, root } = require("./common");

const executable = {
  apply: (compiler) =>
    compiler.hooks.afterEmit.tap("executable", () => chmodSync(path.join(root, bin.greensolve), 0o755)),
};

module.exports = bundle("cli", {
  target: "node20",
  entry: { greensolve: "./src/cli/main.ts" },
  externalsType: "commonjs",
  externals: Object.keys(dependencies),
  optimization: { minimize: false },
  plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true }), executable],
});
