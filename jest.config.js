const common = {
  // Looking up a global inside jest is slow, and searches call Math millions of times.
  sandboxInjectedGlobals: ["Math"],
  transform: { "\\.tsx?$": "@swc/jest" },
  modulePathIgnorePatterns: ["<rootDir>/dist"],
};

module.exports = {
  // Generous, so that a busy machine fails no test: speed is for the benchmarks to show.
  testTimeout: 180_000,
  maxWorkers: 2,
  projects: [
    { ...common, displayName: "node", roots: ["<rootDir>/test"], testPathIgnorePatterns: ["/test/browser/"] },
    { ...common, displayName: "browser", roots: ["<rootDir>/test"], testMatch: ["**/test/browser/**/*.test.ts"] },
  ],
};
