import { orderQuantity } from "../src/formulas/eoq";
import { aboveZero, invalid, zeroOrMore } from "./arguments";

/**
 * The best order quantity for steady demand, counting carbon at its price.
 * @customfunction EOQ
 * @param demand Units needed per period, such as a year.
 * @param order_cost Cost of placing one order.
 * @param holding_cost Cost of holding one unit for that period.
 * @param [order_co2] CO2 emitted by one order. 0 if omitted.
 * @param [holding_co2] CO2 emitted by holding one unit for that period. 0 if omitted.
 * @param [carbon_price] Cost of one unit of CO2. 0 if omitted.
 * @returns Units to order each time.
 */
export function eoq(
  demand: number,
  order_cost: number,
  holding_cost: number,
  order_co2?: number,
  holding_co2?: number,
  carbon_price?: number,
): number {
  const needed = aboveZero("demand", demand);
  const price = zeroOrMore("carbon_price", carbon_price);
  const perOrder = zeroOrMore("order_cost", order_cost) + price * zeroOrMore("order_co2", order_co2);
  const perUnitHeld = zeroOrMore("holding_cost", holding_cost) + price * zeroOrMore("holding_co2", holding_co2);
  if (perOrder === 0)
    throw invalid("order_cost must be above 0: if ordering is free, a smaller order is always better.");
  if (perUnitHeld === 0)
    throw invalid("holding_cost must be above 0: if holding is free, a larger order is always better.");
  const quantity = orderQuantity(needed, perOrder, perUnitHeld);
  if (!(quantity > 0 && quantity < Infinity))
    throw invalid("These figures are too large or too small. Use other units.");
  return quantity;
}
