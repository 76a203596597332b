// The built command against CBC and plain HiGHS, then the other timings, as Markdown.
const { mkdtempSync, rmSync } = require("node:fs");
const { cpus, tmpdir } = require("node:os");
const { join } = require("node:path");
const { parseArgs } = require("node:util");
const { folderCases, syntheticCases } = require("./solving/cases");
const { compare } = require("./solving/compare");
const { otherTimings } = require("./solving/others");
const { requireProgram } = require("./solving/timed");

const USAGE = "npm run bench -- [--limit SECONDS] [--gap SHARE] [--only REGEX] [--no-peers] [CASE_FOLDER...]";

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      limit: { type: "string", default: "60" },
      gap: { type: "string", default: "1e-6" },
      only: { type: "string", default: "" },
      "no-peers": { type: "boolean" },
    },
  });
  const [limit, gap] = [Number(values.limit), Number(values.gap)];
  if (!(limit > 0 && limit < Infinity)) throw new Error(`--limit takes seconds above 0. Usage: ${USAGE}`);
  if (!(gap >= 0 && gap < 1)) throw new Error(`--gap takes a share from 0 to below 1. Usage: ${USAGE}`);
  return { limit, gap, only: new RegExp(values.only, "i"), peers: !values["no-peers"], folders: positionals };
}

async function main(scratch) {
  const options = { ...readArguments(), scratch };
  const chosen = ({ name }) => options.only.test(name);
  const cases = [...syntheticCases(scratch), ...options.folders.flatMap(folderCases)];
  const compared = cases.filter(({ model }) => model === "location").filter(chosen);
  const others = otherTimings(
    cases.filter(({ model }) => model !== "location"),
    options,
  ).filter(chosen);
  if (compared.length + others.length === 0) throw new Error(`No case's name matches ${options.only}.`);

  requireProgram("time", ["--version"], "Install GNU time (Debian: apt install time).");
  requireProgram("timeout", ["--version"], "Install GNU coreutils.");
  if (options.peers && compared.some(({ alone }) => !alone))
    requireProgram("cbc", ["-quit"], "Install CBC (Debian: apt install coinor-cbc), or pass --no-peers.");

  console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}. Gap ${options.gap}, single runs.`);
  if (compared.length) await compare(compared, options);
  if (others.length) console.log("\n| Work | Measured | Check |\n| --- | --- | --- |");
  for (const { name, measure } of others) {
    const { figures, faults = [] } = await measure();
    console.log(`| ${name} | ${figures} | ${faults.length ? `FAILED: ${faults.join("; ")}` : "ok"} |`);
    if (faults.length) process.exitCode = 1;
  }
}

const scratch = mkdtempSync(join(tmpdir(), "greensolve-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));
main(scratch).catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
