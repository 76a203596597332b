// Checks that need LibreOffice, openpyxl or other programs from outside npm. They run on the built command.
const { existsSync } = require("node:fs");
const path = require("node:path");
const { projects, testTimeout } = require("./jest.config");

const { transform, modulePathIgnorePatterns } = projects[0];
const hasCases = existsSync(path.join(__dirname, "..", "shared", "cases"));

module.exports = {
  testTimeout,
  transform,
  modulePathIgnorePatterns,
  roots: ["<rootDir>/test/outside"],
  testMatch: ["**/*.check.ts"],
  testPathIgnorePatterns: hasCases ? [] : ["\\.cases\\.check\\.ts$"],
};
