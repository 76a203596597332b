import { build, install, runTool } from "./setup.mjs";

install();
build();
runTool("jest/bin/jest.js", process.argv.slice(2));
