const { join } = require("node:path");
const { disagreements, surprises } = require("./agreement");
const { usage } = require("./figures");
const { cbc, exportMps, greensolve, highs } = require("./solvers");

const PEERS = { CBC: cbc, highs };
/** Below this, starting a process counts for more than solving. */
const HARD_SECONDS = 5;

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** A peer that timed out makes the ratio a floor. If GreenSolve did, the ratio is a ceiling. */
function ratioText({ ratio, floor, ceiling }) {
  const times = `${ratio.toFixed(1)}×`;
  if (floor && ceiling) return `${times} (time-outs on both sides)`;
  return `${floor ? "at least " : ceiling ? "at most " : ""}${times}`;
}

async function runCase({ name, prepare, expected, most = Infinity, alone }, options) {
  const search = { limit: Math.min(options.limit, most), gap: options.gap };
  const input = await prepare();
  const ours = await greensolve(input, search);
  const runs = { GreenSolve: ours };
  const against = {};
  if (options.peers && !alone && !ours.failure) {
    const file = join(options.scratch, "model.mps");
    const sign = await exportMps(input, file);
    if (ours.objective !== undefined) runs.GreenSolve = { ...ours, objective: sign * ours.objective };
    for (const [peer, solve] of Object.entries(PEERS)) {
      const run = (runs[peer] = await solve(file, search));
      if (run.failure) continue;
      const counted = run.finished ? run.wall : search.limit;
      against[peer] = {
        counted,
        text: run.finished ? usage(run) : usage(run, `at least ${counted} s${run.killed ? " (killed)" : ""}`),
        ratio: counted / ours.wall,
        floor: !run.finished,
        ceiling: !ours.finished,
      };
    }
  }
  const faults = [...disagreements(runs), ...surprises(ours, expected)];
  const plans = Object.values(runs).filter((run) => run.infeasible || run.objective !== undefined);
  const passed = plans.length > 1 ? "agree" : expected && plans.length ? "as expected" : "not compared";
  const peers = Object.keys(PEERS).map((peer) => against[peer]);
  printRow([
    name,
    usage(ours),
    ...peers.map((peer) => peer?.text ?? "–"),
    ...peers.map((peer) => (peer ? ratioText(peer) : "–")),
    ours.objective?.toFixed(2) ?? "–",
    faults.length ? `FAILED: ${faults.join("; ")}` : passed,
  ]);
  if (faults.length) process.exitCode = 1;
  return against;
}

function printMeans(results) {
  const hard = results.filter(({ CBC, highs }) => highs && CBC?.counted > HARD_SECONDS);
  if (hard.length === 0) return console.log(`\nNo case counts over ${HARD_SECONDS} s for CBC, so there are no means.`);
  console.log(`\nGeometric means over the cases that take CBC over ${HARD_SECONDS} s (${hard.length}):\n`);
  for (const peer of Object.keys(PEERS)) {
    const all = hard.map((against) => against[peer]);
    const ratio = Math.exp(all.reduce((sum, each) => sum + Math.log(each.ratio), 0) / all.length);
    const [floor, ceiling] = ["floor", "ceiling"].map((key) => all.some((each) => each[key]));
    console.log(`- ${peer} / GreenSolve: ${ratioText({ ratio, floor, ceiling })}`);
  }
}

async function compare(cases, options) {
  console.log(
    `\nEach solver's wall time, CPU time, peak memory and gap, within ${options.limit} s. Ratios are of wall time.`,
  );
  console.log("Cases named by sites x customers are synthetic.\n");
  const header = ["Case", "GreenSolve", "CBC", "highs", "CBC / GreenSolve", "highs / GreenSolve", "Objective", "Check"];
  printRow(header);
  printRow(header.map(() => "---"));
  const results = [];
  for (const entry of cases) results.push(await runCase(entry, options));
  if (options.peers) printMeans(results);
}

module.exports = { compare };
