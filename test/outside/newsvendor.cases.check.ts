import { expectCase, renamed } from "../support/stock-cases";
import { callNamed, type Named, planOf } from "../support/stock-functions";
import { formulaCases } from "./formula-cases";

const NAMES = {
  Distribution: "distribution",
  "Mean demand": "demand",
  "Standard deviation": "spread",
  "Min demand": "demand",
  "Max demand": "spread",
  Demands: "past_sales",
  Probabilities: "weights",
  "Selling price": "selling_price",
  "Fixed Cost": "fixed_cost",
  "Unit Cost": "unit_cost",
  "Leftover Cost": "leftover_cost",
  "Fixed CO2": "fixed_co2",
  "Unit CO2": "unit_co2",
  "Leftover CO2": "leftover_co2",
  "CO2.Price": "carbon_price",
  "CO2.Limit": "cap",
  "Lost sale penalty": "lost_sale_penalty",
  "Min fill rate": "min_fill_rate",
  Objective: "objective",
  Quantity: "quantity",
};
const ROWS = { quantity: "Quantity", leftover: "Leftovers", "lost sales": "Lost sales" };

function shortCalls(given: Named) {
  if (given.objective || given.quantity || given.cap === "zero") return [];
  const suffix = given.past_sales ? ".HISTORY" : given.cap ? ".CAP" : given.min_fill_rate ? ".FILLRATE" : "";
  return [() => callNamed(`NEWSVENDOR${suffix}`, given)];
}

const textbook = formulaCases("textbook").filter(({ inputs }) => inputs.Formula === "newsvendor");

test.each([...formulaCases("newsvendor"), ...textbook])("$name", (example) => {
  const given = renamed(example.inputs, NAMES);
  const { past_sales, weights, ...inputs } = given;
  if (past_sales) delete inputs.distribution;
  const objective = (given.objective ?? "Profit") === "Profit" ? "Profit after charges" : given.objective;
  expectCase(
    example,
    () => planOf("NEWSVENDOR", inputs, past_sales, weights),
    { ...ROWS, objective },
    shortCalls(given),
  );
});
