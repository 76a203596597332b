import { functions } from "../../functions/library";
import { cellAt, column, expectNear } from "../support/spills";
import { formulaCases } from "./formula-cases";

const ROWS: Record<string, string> = {
  sites: "Sites",
  areaPerSite: "Area per site",
  batch: "Batch",
  fixed: "Fixed",
  inbound: "Inbound",
  delivery: "Delivery",
  stock: "Stock",
  total: "Cost",
};

test.each(formulaCases("siting"))("$name", ({ inputs, expected, tolerance }) => {
  const { sites, area, demand, fixedPerSite, deliveryRate, ...rest } = inputs;
  const options = Object.entries(rest).map(([name, value]) => [
    name === "holding" ? "holding_cost" : name,
    name === "inboundFactor" && value === 0 ? "none" : value,
  ]);
  const given = [area, demand, fixedPerSite, deliveryRate, options];
  const actual = (key: string) => {
    if (sites !== undefined) return column(functions["SITES.CURVE"](sites, ...given), ROWS[key]);
    const plan = functions["SITES.PLAN"](...given);
    if (key === "wholeSites") return [functions.SITES(...given), cellAt(plan, "Sites", "Whole")];
    return key === "wholeTotal" ? cellAt(plan, "Cost", "Whole") : cellAt(plan, ROWS[key], "Fractional");
  };
  for (const [key, value] of Object.entries(expected))
    expectNear(actual(key), key === "wholeSites" ? [value, value] : value, tolerance);
});
