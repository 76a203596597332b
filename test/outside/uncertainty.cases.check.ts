import { functions } from "../../functions/library";
import { type Entry, labelled, linesTable, spill } from "../support/footprints";
import { formulaCases } from "./formula-cases";

interface Inputs {
  function: string;
  value: number;
  score: number;
  scores: (number | null)[];
  basic?: number;
  lines: Entry[];
  a: Entry[];
  b: Entry[];
  samples: Record<string, number[]>;
  result: number[];
  values: number[];
  weights?: number[];
  draws?: number;
}

/** Each key of a case, and the label of its row. */
const LABELS = {
  mean: "Mean",
  deviation: "Standard deviation",
  p025: "2.5th percentile",
  median: "Median",
  p975: "97.5th percentile",
  shape: "Beta shape",
  low: "Least",
  high: "Most",
  spread: "Spread",
  sigma: "Sigma",
  effectiveSources: "Effective sources",
  meanError: "Standard error of the mean",
};

function keyed(table: Record<string, number>, labels: Partial<typeof LABELS> = {}) {
  return Object.fromEntries(Object.entries({ ...LABELS, ...labels }).map(([key, label]) => [key, table[label]]));
}

function drivers(table: ReturnType<typeof spill>, names: string[]) {
  const rows = names.map((name) => table.find(([label]) => label === name)!);
  return { rankCorrelations: rows.map((row) => row[1]), shares: rows.map((row) => row[2]) };
}

/** Every way of reaching a case's figures. Each must give all that is expected. */
const RUNS: Record<string, (inputs: Inputs) => Record<string, number | number[]>[]> = {
  quality({ value, score }) {
    const table = keyed(labelled("FOOTPRINT.QUALITY", value, score));
    return [table, { ...table, deviation: functions["FOOTPRINT.DEVIATION"](value, score) as number }];
  },
  pedigree({ value, scores, basic }) {
    const table = keyed(labelled("FOOTPRINT.PEDIGREE", value, [scores], basic));
    const spread = functions["FOOTPRINT.SPREAD"](...scores.slice(0, 5), scores[5], basic) as number;
    return [table, { ...table, spread }];
  },
  moments({ lines }) {
    const rows = spill("FOOTPRINT.MOMENTS", linesTable(lines)).slice(1);
    const [, mean, deviation] = rows.pop()!;
    const table = { mean, deviation, varianceShares: rows.map((row) => row[3]) };
    return [table, { ...table, mean: functions.FOOTPRINT(linesTable(lines, 0)) as number }];
  },
  simulate({ lines, draws }) {
    const table = labelled("FOOTPRINT.RANGE", linesTable(lines), draws);
    return [keyed(table), keyed(table, { mean: "Simulated mean", deviation: "Simulated deviation" })];
  },
  compare: ({ a, b, draws }) => [
    { chance: functions["FOOTPRINT.CHANCE"](linesTable(a), linesTable(b), draws) as number },
  ],
  screen({ samples, result }) {
    const names = Object.keys(samples);
    const grid = [names, ...result.map((_, k) => names.map((name) => samples[name][k]))];
    return [drivers(spill("FOOTPRINT.SCREEN", grid, result), names)];
  },
  "screen simulated"({ lines, draws }) {
    const names = lines.flatMap((line) =>
      (["amount", "factor"] as const)
        .filter((side) => typeof line[side] !== "number")
        .map((side) => `${line.item}: ${side}`),
    );
    return [drivers(spill("FOOTPRINT.DRIVERS", linesTable(lines), draws), names)];
  },
  weighted: ({ values, weights }) => [keyed(labelled("FOOTPRINT.POOL", values, weights))],
  bootstrap: ({ values, weights, draws }) => [
    keyed(labelled("FOOTPRINT.POOL", values, weights, draws), {
      p025: "2.5th percentile of the mean",
      p975: "97.5th percentile of the mean",
    }),
  ],
};

test.each(formulaCases("uncertainty"))("$name", ({ inputs, expected, tolerance }) => {
  const given = inputs as unknown as Inputs;
  for (const results of RUNS[given.function](given))
    for (const [key, figures] of Object.entries(expected as Record<string, number | number[]>)) {
      const near = [figures].flat().map((figure) => {
        const allowed = tolerance * (Math.abs(figure) || 1);
        return expect.closeTo(figure, -Math.log10(2 * allowed));
      });
      expect({ [key]: [results[key]].flat() }).toEqual({ [key]: near });
    }
});
