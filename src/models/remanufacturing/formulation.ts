import type { Ledger } from "../../planning/ledger";
import type { Formulation } from "../../planning/model";
import type { Problem } from "../../solver/problem";
import { bars, charted } from "../../tables/charted";
import { type OutputTable, PERCENT, resultTable } from "../../tables/output";
import { total } from "../common/lists";
import { type StatedNetwork, stateNetwork } from "../process-network";
import { networkOf, WORK } from "./network";
import type { RemanufacturingInputs } from "./tables";

export function formulate(inputs: RemanufacturingInputs, problem: Problem, ledger: Ledger): Formulation {
  const stated = stateNetwork(networkOf(inputs), problem, ledger);
  return {
    settle: stated.settle,
    report: (values) => ({
      tables: [...stated.tables(values), recoveryTable(inputs, stated, values)],
      warnings: [],
      map: stated.map(values),
    }),
  };
}

function recoveryTable(
  { settings }: RemanufacturingInputs,
  { network, level }: StatedNetwork,
  values: Float64Array,
): OutputTable {
  const { weight, recoveryRate } = settings.values;
  const done = (work: string): number =>
    total(network.activities, (activity) => (activity.name === work ? values[level(activity)] : 0));
  const fates: [string, number][] = [
    ["Remanufactured", done(WORK.remanufacture)],
    ["Recycled at a disposal site", done(WORK.recycle)],
    ["Discarded", (1 - recoveryRate) * done(WORK.sortAndDiscard)],
  ];
  const returns = total(fates, ([, products]) => products);
  const table = resultTable(
    "Recovery",
    "What becomes of the products that come back.",
    ["Route", "Products", "Weight (kg)", { name: "Share of returns", format: PERCENT }],
    fates.map(([fate, products]) => [fate, products, products * weight, returns > 0 ? products / returns : null]),
  );
  return charted(table, bars("What becomes of returns", "Route", ["Products"], "products"));
}
