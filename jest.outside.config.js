// Checks that need LibreOffice, openpyxl or other programs from outside npm. They run on the built command.
const { projects, testTimeout } = require("./jest.config");

const { transform, modulePathIgnorePatterns } = projects[0];

module.exports = {
  testTimeout,
  transform,
  modulePathIgnorePatterns,
  roots: ["<rootDir>/test/outside"],
  testMatch: ["**/*.check.ts"],
};
