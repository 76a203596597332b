import { orderQuantity } from "../../src/formulas/eoq";
import { optional, positive, zeroOrMore } from "../arguments";
import { define, type Family } from "../define";

const best = define({
  id: "EOQ",
  help: "The best order quantity for steady demand, counting carbon at its price.",
  arguments: {
    demand: positive("Units needed per period, such as a year."),
    order_cost: positive("Cost of placing one order."),
    holding_cost: positive("Cost of holding one unit for that period."),
    order_co2: optional(zeroOrMore("CO2 emitted by one order, such as kg."), 0),
    holding_co2: optional(zeroOrMore("CO2 emitted by holding one unit for that period."), 0),
    carbon_price: optional(zeroOrMore("Money per unit of CO2."), 0),
  },
  example: { demand: 50, order_cost: 40, holding_cost: 2 },
  each: ({ demand, order_cost, holding_cost, order_co2, holding_co2, carbon_price }) =>
    orderQuantity(demand, order_cost + carbon_price * order_co2, holding_cost + carbon_price * holding_co2),
});

export const eoq: Family = { title: "Order quantity", page: "eoq", functions: [best] };
