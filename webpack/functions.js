// `greensolve/functions`: one CommonJS file, with a wrapper for `import` and types written from the declarations.
require("../scripts/typescript");
const { definitions } = require("../functions/families");
const { generated, nodeBundle } = require("./common");

const exportAll = `export { ${definitions.map(({ id }, k) => `f${k} as "${id}"`).join(", ")} };`;

const TYPES = `export type Value = number | string | boolean | null | undefined;
/** Rows of cells. A flat array is a column. */
export type Range = readonly (readonly Value[])[] | readonly Value[];
export interface FormulaError extends Error {
  readonly code: "#VALUE!" | "#N/A";
}
export type Table = (number | string | FormulaError)[][];`;

function declaration(definition, k) {
  const parameters = Object.entries(definition.arguments);
  const overload = (cell, result) => {
    const list = parameters.map(([name, { takes, optional }], n) => {
      const last = optional && parameters.slice(n).every(([, later]) => later.optional);
      return `${name}${last ? "?" : ""}: ${takes === "cell" ? cell : "Value | Range"}`;
    });
    const help = [definition.help, ...parameters.map(([name, { help }]) => `@param ${name} ${help}`)];
    return `/**\n * ${help.join("\n * ")}\n */\ndeclare function f${k}(${list.join(", ")}): ${result};`;
  };
  if (definition.table) return overload("Value", "Table");
  return `${overload("Value", "number")}\n${overload("Value | Range", "Table")}`;
}

const lines = (...parts) => `${parts.flat().join("\n")}\n`;

module.exports = nodeBundle("functions", {
  entry: { index: "./functions/library.ts" },
  output: { library: { type: "commonjs2", export: "functions" } },
  plugins: [
    generated(() => ({
      "index.mjs": lines(
        'import all from "./index.js";',
        definitions.map(({ id }, k) => `const f${k} = all["${id}"];`),
        exportAll,
        "export default all;",
      ),
      "index.d.ts": lines(TYPES, definitions.map(declaration), exportAll),
      "index.d.mts": lines('import * as all from "./index.js";', 'export * from "./index.js";', "export default all;"),
    })),
  ],
});
