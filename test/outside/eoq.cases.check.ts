import { functions } from "../../functions/library";
import { expectCase, renamed } from "../support/stock-cases";
import { callNamed, expectNear, type Named, planOf } from "../support/stock-functions";
import { formulaCases } from "./formula-cases";

const NAMES = {
  Demand: "demand",
  "Fixed Cost": "order_cost",
  "Unit Cost": "unit_cost",
  "Holding Cost": "holding_cost",
  "Fixed CO2": "order_co2",
  "Unit CO2": "unit_co2",
  "Holding CO2": "holding_co2",
  "Fixed Hours": "order_hours",
  "Unit Hours": "unit_hours",
  "Holding Hours": "holding_hours",
  "CO2.Price": "carbon_price",
  "CO2.Limit": "cap",
  "CO2.Buy price": "buy_price",
  "CO2.Sell price": "sell_price",
  "CO2.Price slope": "price_slope",
  "Hours.Price": "hour_price",
  "Hours.Limit": "hours_cap",
  "Selling price": "selling_price",
  Objective: "objective",
  Quantity: "quantity",
};
const ROWS = { quantity: "Quantity", bought: "CO2 bought", sold: "CO2 sold", "label price": "Label price" };
const POLICIES = ["carbon_price", "hour_price", "cap", "buy_price", "sell_price", "hours_cap", "objective", "quantity"];
const SHORT: Record<string, string> = {
  "": "EOQ",
  carbon_price: "EOQ",
  hour_price: "EOQ.HOURS",
  "carbon_price hour_price": "EOQ.HOURS",
  cap: "EOQ.CAP",
  "cap buy_price": "EOQ.OFFSET",
  "cap buy_price sell_price": "EOQ.TRADE",
  hours_cap: "EOQ.HOURSCAP",
  "cap hours_cap": "EOQ.CAPS",
};

function shortCalls(given: Named) {
  if (Object.values(given).includes("zero")) return [];
  const policy = POLICIES.filter((name) => name in given).join(" ");
  if (SHORT[policy]) return [() => callNamed(SHORT[policy], { ...given, offset_price: given.buy_price })];
  if (policy !== "objective") return [];
  const measure = given.objective.toLowerCase();
  const rates = [given[`order_${measure}`], given[`holding_${measure}`]];
  // With neither rate, the tie is broken by costs, which the short function does not take.
  return rates.some(Boolean) ? [() => functions["EOQ.GREENEST"](given.demand, ...rates)] : [];
}

const cases = [...formulaCases("eoq"), ...formulaCases("textbook").filter(({ inputs }) => inputs.Formula === "eoq")];

test.each(cases)("$name", (example) => {
  const { expected, tolerance } = example;
  const given = renamed(example.inputs, NAMES);
  const objective = (given.objective ?? "Cost") === "Cost" ? "Cost after charges" : given.objective;
  expectCase(example, () => planOf("EOQ", given), { ...ROWS, objective }, shortCalls(given));
  for (const [measure, total] of Object.entries<number>(expected.measures ?? {})) {
    const rates = ["order", "holding", "unit"].map((basis) => given[`${basis}_${measure.toLowerCase()}`] ?? 0);
    expectNear(functions["EOQ.TOTAL"](expected.quantity, given.demand, ...rates), total, tolerance);
  }
  if ("label price" in expected)
    expectNear(
      callNamed("EOQ.LABELPRICE", { ...given, offset_price: given.buy_price }),
      expected["label price"],
      tolerance,
    );
});
