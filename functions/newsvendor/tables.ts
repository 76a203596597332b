import { invalid } from "../../src/formulas/errors";
import { bestOrder, fillRateFrontier, meetsGoal, outcomeAt, type Season } from "../../src/formulas/newsvendor/order";
import { optionalRange } from "../arguments";
import { define, type Definition, type Result } from "../define";
import { frontierPoints } from "../limits";
import { carbonExample, forecastOf, goalOf, type Inputs, inputs, seasonOf } from "./inputs";
import { past_sales, pastDemand, type Series, weights } from "./past-sales";

interface Given {
  readonly inputs: Inputs;
  readonly past_sales: Series;
  readonly weights: Series;
}

function seasonIn(given: Given): Season {
  if (!given.past_sales.length && !given.weights.length) return seasonOf(given.inputs, forecastOf(given.inputs));
  const demand = pastDemand(given.past_sales, given.weights);
  if (given.inputs.demand || given.inputs.spread)
    throw invalid("Give either past_sales or demand and spread, not both.");
  return seasonOf(given.inputs, demand);
}

function plan(given: Given): Result[][] {
  const [season, goal, { quantity }] = [seasonIn(given), goalOf(given.inputs), given.inputs];
  const outcome = outcomeAt(quantity ?? bestOrder(season, goal), season);
  const checked = meetsGoal(outcome, goal) ? "given" : "given, breaks a limit";
  const oftenNegative = season.demand.quantile(0.01, 0.99) < 0;
  return [
    ["Quantity", outcome.quantity],
    ["Profit", outcome.profit],
    ["CO2", outcome.co2],
    ["Fill rate", outcome.fillRate],
    ["Leftovers", outcome.leftovers],
    ["Lost sales", outcome.lostSales],
    ["Profit after charges", outcome.chargedProfit],
    ["Status", quantity === undefined ? "optimal" : checked],
    ["Caution", oftenNegative ? "This normal demand is often below 0. Use lognormal or poisson." : "none"],
  ];
}

const history = { past_sales: optionalRange(past_sales), weights };
const season = { ...carbonExample, fixed_cost: 50 };

export const tables: readonly Definition[] = [
  define({
    id: "NEWSVENDOR.PLAN",
    help: "A table of the best single order under any mix of policies: quantity, profit, CO2, fill rate and leftovers.",
    notes:
      "Figures are expected values. Profit after charges takes off priced CO2 and lost sale penalties. " +
      "Given a quantity, it assesses that order and says whether it breaks a limit. " +
      "past_sales takes the place of demand, spread and distribution.",
    arguments: { inputs, ...history },
    example: { inputs: Object.entries({ ...season, carbon_price: 1, cap: 280, min_fill_rate: 0.8 }) },
    table: plan,
  }),
  define({
    id: "NEWSVENDOR.FRONTIER",
    help: "A table of the least expected CO2 for each fill rate.",
    notes:
      "Fill rates rise in even steps to 1, or to just below it if demand has no upper limit. " +
      "cap, min_fill_rate, objective and quantity in the inputs are not used.",
    arguments: { inputs, points: frontierPoints(20), ...history },
    example: { inputs: Object.entries(season), points: 10 },
    table: (given) => [
      ["Min fill rate", "Least CO2", "Quantity", "Profit"],
      ...fillRateFrontier(seasonIn(given), given.points).map((row) => [row.target, row.co2, row.quantity, row.profit]),
    ],
  }),
];
