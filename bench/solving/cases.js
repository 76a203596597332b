// A case's `prepare` gives its input: a folder, and the settings to change. None of that is timed.
const { readFileSync } = require("node:fs");
const { basename, join, resolve } = require("node:path");
const Papa = require("papaparse");
const { writeNetwork } = require("./networks");
const { greensolve } = require("./solvers");

const EVERYDAY = { sites: 50, customers: 400 };
const LARGE = { sites: 100, customers: 1000 };
const SINGLE = { "Single sourcing": "yes" };
/** How far a cap lies below the CO2 of the least-cost plan. */
const CUT_PERCENT = 5;

function syntheticCases(scratch) {
  const input = (shape, set = {}) => ({ folder: writeNetwork(join(scratch, "network"), shape), set });
  let cheapest;
  const capped = async (set) => {
    cheapest ??= await greensolve(input(EVERYDAY), { limit: 600, gap: 1e-6 });
    if (!cheapest.finished) throw new Error("The least-cost plan, which sets the CO2 cap, was not proved.");
    return input(EVERYDAY, { "CO2.Limit": Math.round(cheapest.measures.CO2 * (1 - CUT_PERCENT / 100)), ...set });
  };
  return [
    { name: "50x400 uncapacitated", prepare: () => input({ ...EVERYDAY, capacities: false }) },
    { name: "50x400 capacities", prepare: () => input(EVERYDAY) },
    { name: `50x400 CO2 cap, ${CUT_PERCENT}% below the least-cost plan`, prepare: () => capped({}) },
    {
      name: "50x400 cap-and-trade, buy 0.5, sell 0.25",
      prepare: () => capped({ "CO2.Buy price": 0.5, "CO2.Sell price": 0.25 }),
    },
    { name: "50x400 single sourcing", prepare: () => input(EVERYDAY, SINGLE) },
    { name: "100x1000 split", prepare: () => input(LARGE) },
    { name: "100x1000 single sourcing", prepare: () => input(LARGE, SINGLE), most: 30 },
    { name: "200x5000 split", prepare: () => input({ sites: 200, customers: 5000 }), most: 60, alone: true },
  ].map((entry) => ({ ...entry, model: "location" }));
}

/** One case for each run in the folder's expected.json. */
function folderCases(path) {
  const folder = resolve(path);
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const model = Papa.parse(read("Settings.csv")).data.find(([setting]) => setting === "Model")?.[1];
  return (JSON.parse(read("expected.json")).runs ?? []).map((expected) => ({
    name: `${basename(folder)} / ${expected.name}`,
    model,
    expected,
    prepare: () => ({ folder, set: expected.set ?? {} }),
  }));
}

module.exports = { EVERYDAY, folderCases, syntheticCases };
