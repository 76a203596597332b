import { functions } from "../../functions/library";
import { cellAt, column, expectNear } from "../support/spills";
import { formulaCases } from "./formula-cases";

const asColumn = (values: number[]) => values.map((value) => [value]);

function rowsOf(name: string, value: number | object): unknown[][] {
  if (typeof value === "number") return [[name, value]];
  return Object.entries(value).map(([part, cell]) => [part === "base" ? name : `${name}_${part}`, cell]);
}

test.each(formulaCases("durability"))("$name", ({ inputs, expected, tolerance }) => {
  const { life, lives: several, times, ...rest } = inputs;
  const product = Object.entries(rest).flatMap(([name, value]) => rowsOf(name, value));
  const lives = asColumn(several ?? [life]);
  const sales = (heading: string) => column(functions["LIFE.SALES"](asColumn(times), life, product), heading);
  const curve = (heading: string) => column(functions["LIFE.CURVE"](lives, product), heading);
  const best = (label: string) => cellAt(functions["LIFE.BEST"](lives, product), label, "Life");
  // Every way of asking for each figure.
  const answers: Record<string, () => unknown[]> = {
    marketReached: () => [sales("Market reached")],
    newToDate: () => [sales("New to date")],
    refurbishedToDate: () => [sales("Refurbished to date")],
    newUnits: () => [curve("New units")],
    refurbishedUnits: () => [curve("Refurbished units")],
    makingTotal: () => [curve("Making energy")],
    useTotal: () => [curve("Use energy")],
    energyPerServiceYear: () => [curve("Energy per service year"), functions["LIFE.ENERGY"](lives, product)],
    profit: () => [curve("Profit"), functions["LIFE.PROFIT"](lives, product)],
    bestLifeForEnergy: () => [best("Energy"), functions.LIFE(lives, product)],
    bestLifeForProfit: () => [best("Profit"), functions.LIFE(lives, product, "profit")],
  };
  for (const [key, value] of Object.entries(expected))
    for (const answer of answers[key]()) expectNear(answer, value, tolerance);
});

test.each(formulaCases("textbook").filter(({ inputs }) => inputs.Formula === "bass"))(
  "$name",
  ({ inputs, expected, tolerance }) => {
    const given = [inputs.Innovation, inputs.Imitation, inputs["Market size"]];
    const peak = functions["BASS.PEAK"](inputs.Innovation, inputs.Imitation);
    const answers: Record<string, unknown> = {
      cumulative: functions.BASS(asColumn(inputs.Times), ...given),
      rate: functions["BASS.RATE"](asColumn(inputs.Times), ...given),
      "peak time": peak,
      "peak rate": functions["BASS.RATE"](peak, ...given),
    };
    for (const [key, value] of Object.entries(expected)) expectNear(answers[key], value, tolerance);
  },
);
