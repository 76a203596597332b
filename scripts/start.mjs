import { serveSandbox } from "./sandbox-server.js";
import { build, install } from "./setup.mjs";

const DEFAULT_PORT = 4300;

install();
build();
const { url } = await serveSandbox(Number(process.env.PORT || DEFAULT_PORT));
console.log(`\nGreenSolve is running at ${url}\nOpen that address in a browser. Ctrl+C stops it.`);
