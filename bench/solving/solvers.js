// Each solver's run gives its time and memory, `finished`, `infeasible`, and with a plan `objective` and `gap`.
const { existsSync, rmSync } = require("node:fs");
const { join } = require("node:path");
const { timed } = require("./timed");

/** A solver may overrun its limit while it reads a file or solves its first LP. */
const GRACE_SECONDS = 10;

function built(path) {
  const file = join(__dirname, "../../dist", path);
  if (!existsSync(file)) throw new Error(`dist/${path} is missing. Run npm run build.`);
  return file;
}

async function command(args, set, limit) {
  const changes = Object.entries(set).flatMap(([name, value]) => ["--set", `${name}=${value ?? ""}`]);
  const line = [process.execPath, built("cli/greensolve.js"), ...args, ...changes, "--json"];
  const run = await timed(line, 2 * limit + 6 * GRACE_SECONDS);
  if (run.killed || !run.stdout)
    return { ...run, failure: run.killed ? "overran its limit" : `crashed: ${run.complaint}` };
  const answer = JSON.parse(run.stdout);
  return { ...run, ...answer, failure: answer.status === "invalid" ? answer.problems[0].message : undefined };
}

const searchFlags = ({ limit, gap }) => ["--time-limit", String(limit), "--gap", String(gap)];

async function greensolve({ folder, set }, search) {
  const run = await command(["solve", folder, ...searchFlags(search)], set, search.limit);
  const [objective, gap] = [run.objective ?? undefined, run.gap ?? Infinity];
  const infeasible = run.status === "infeasible";
  return { ...run, objective, gap, infeasible, finished: infeasible || run.status === "optimal" || gap <= search.gap };
}

function frontier(folder, points, search) {
  return command(["frontier", folder, "--points", String(points), ...searchFlags(search)], {}, search.limit);
}

/** Writes the textbook formulation. Gives -1 if its objective is the negative of GreenSolve's, or else 1. */
async function exportMps({ folder, set }, file) {
  rmSync(file, { force: true });
  const { failure, warnings } = await command(["export", folder, file], set, 60);
  if (failure) throw new Error(`Cannot export ${folder}: ${failure}`);
  return warnings.some((warning) => warning.includes("objective is the negative")) ? -1 : 1;
}

function peerRun(run, { finished, infeasible, objective, bound }, { limit }) {
  const gap = objective === bound ? 0 : Math.abs(objective - (bound ?? -Infinity)) / Math.abs(objective);
  const failure = !finished && run.wall < 0.9 * limit ? `ended early with no answer ${run.complaint}` : undefined;
  return { ...run, finished, infeasible, objective, gap, failure };
}

async function cbc(file, search) {
  const options = ["-ratioGap", String(search.gap), "-timeMode", "elapsed", "-seconds", String(search.limit)];
  const run = await timed(["cbc", file, ...options, "-solve"], search.limit + GRACE_SECONDS);
  const figure = (label) => {
    const found = new RegExp(`^${label}:\\s+(\\S+)`, "m").exec(run.stdout);
    return found && Math.abs(found[1]) < 1e49 ? Number(found[1]) : undefined;
  };
  const optimal = /^Result - Optimal/m.test(run.stdout);
  // CBC also says "infeasible" when its time ends during preprocessing.
  const infeasible =
    run.wall < search.limit && /^(Result -|Problem is|Pre-processing says).* infeasible/m.test(run.stdout);
  const objective = infeasible ? undefined : figure("Objective value");
  const bound = figure("Lower bound") ?? (optimal ? objective : undefined);
  return peerRun(run, { finished: optimal || infeasible, infeasible, objective, bound }, search);
}

async function highs(file, search) {
  const line = [process.execPath, join(__dirname, "highs.js"), file, String(search.limit), String(search.gap)];
  const run = await timed(line, search.limit + GRACE_SECONDS);
  return peerRun(run, JSON.parse(run.stdout || "{}"), search);
}

module.exports = { built, cbc, exportMps, frontier, greensolve, highs };
