// Lets a script require the TypeScript source as it stands.
const { transformFileSync } = require("@swc/core");

require.extensions[".ts"] = (module, file) =>
  module._compile(transformFileSync(file, { module: { type: "commonjs" } }).code, file);
