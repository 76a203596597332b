// Synthetic networks: places spread evenly over a square, with a lane from every site to every customer.
const { mkdirSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const SIDE_KM = 1000;
/** All sites together can ship about this many times the demand. */
const CAPACITY_RATIO = 4;
const SEED = 1;

/** A linear congruential generator, as draws from a range. */
function uniformFrom(seed) {
  let state = seed;
  return (low, high) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + ((high - low) * state) / 2 ** 32;
  };
}

/** Networks of one size differ only in whether their capacities are stated. */
function writeNetwork(folder, { sites, customers, capacities = true }) {
  const uniform = uniformFrom(SEED);
  const place = () => [uniform(0, SIDE_KM).toFixed(1), uniform(0, SIDE_KM).toFixed(1)];
  const demands = Array.from({ length: customers }, () => Math.floor(uniform(5, 100)));
  const perSite = demands.reduce((sum, demand) => sum + demand) / sites;
  const site = (_, k) => {
    const capacity = Math.round(CAPACITY_RATIO * perSite * uniform(0.6, 1.4));
    const cost = Math.round(perSite * uniform(15, 30) + 4 * capacity);
    return [`Site ${k + 1}`, ...place(), capacities ? capacity : "", cost, Math.round(perSite * uniform(4, 20))];
  };
  const tables = {
    Settings: ["Setting,Value", "Model,location", "Per unit-km Cost,0.05", "Per unit-km CO2,0.08"],
    Measures: ["Measure,Unit", "Cost,EUR", "CO2,kg"],
    Customers: ["Customer,Demand,X,Y", ...demands.map((demand, k) => [`Customer ${k + 1}`, demand, ...place()])],
    Sites: ["Site,X,Y,Capacity,Fixed Cost,Fixed CO2", ...Array.from({ length: sites }, site)],
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, rows] of Object.entries(tables)) writeFileSync(join(folder, `${name}.csv`), `${rows.join("\n")}\n`);
  return folder;
}

module.exports = { writeNetwork };
