import type { Measure } from "../../planning/measures";
import { headerKey } from "../../tables/names";
import { groupByIndex } from "../common/lists";
import type { DemandPoint, SourcingInputs } from "./tables";

/** A customer's demand at a footprint. */
export type Curve = (footprint: number) => number;

export function labelMeasure({ measures, settings }: SourcingInputs): Measure | undefined {
  const { label } = settings.values;
  return label === undefined
    ? measures.rows[1]
    : measures.rows.find(({ name }) => headerKey(name) === headerKey(label));
}

/** Each customer's points, cleanest first. */
export function pointsOf({ customers, demand }: SourcingInputs): DemandPoint[][] {
  const sorted = [...demand.rows].sort((a, b) => a.footprint - b.footprint);
  return groupByIndex(sorted, customers.rows.length, (point) => point.customer);
}

/** Each customer's curve, as the settings bend it. */
export function curvesOf(inputs: SourcingInputs): Curve[] {
  const { responds, greenFactor, shift } = inputs.settings.values;
  return pointsOf(inputs).map((points) => {
    const lowest = points[points.length - 1].demand;
    return (footprint) => lowest + greenFactor * (readOff(points, responds ? footprint - shift : -Infinity) - lowest);
  });
}

function readOff(points: readonly DemandPoint[], footprint: number): number {
  const next = points.findIndex((point) => point.footprint > footprint);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1].demand;
  const [from, to] = [points[next - 1], points[next]];
  return from.demand + ((to.demand - from.demand) * (footprint - from.footprint)) / (to.footprint - from.footprint);
}
