const path = require("node:path");

const root = path.resolve(__dirname, "..");

/** What every bundle shares. Types are stripped here and checked by `tsc`. */
function bundle(name, own) {
  return {
    name,
    context: root,
    mode: "production",
    stats: "errors-warnings",
    performance: false,
    cache: {
      type: "filesystem",
      name,
      cacheDirectory: path.join(root, "dist", ".cache"),
      buildDependencies: { config: [path.join(root, "webpack.config.js")] },
    },
    resolve: { extensions: [".ts", ".tsx", ".js"] },
    ...own,
    output: { path: path.join(root, "dist", name), clean: true, ...own.output },
    module: { rules: [{ test: /\.tsx?$/, loader: "swc-loader" }, ...(own.module?.rules ?? [])] },
  };
}

module.exports = { bundle, root };
