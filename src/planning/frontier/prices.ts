import type { Plan } from "../check";
import type { Prover } from "./prover";
import type { Traced } from "./trace";

/** Just below `price` the best plan is `from`, and just above it `to`. */
export interface Switch {
  /** In the first axis, for each unit of the second. */
  readonly price: number;
  readonly from: Plan;
  readonly to: Plan;
}

const MOST_SEARCHES = 200;

function between(prover: Prover, from: Plan, to: Plan): Switch {
  const [a, b] = [prover.placeOf(from), prover.placeOf(to)];
  return { price: (b[0] - a[0]) / (a[1] - b[1]), from, to };
}

/** Whether a plan beats both sides of a switch at its price, by more than rounding. */
function undercuts(prover: Prover, plan: Plan, { price, from }: Switch): boolean {
  const [a, b] = [prover.placeOf(from), prover.placeOf(plan)];
  const size = Math.abs(a[0]) + price * Math.abs(a[1]);
  const blur = prover.resolution(prover.aims[0], from) + price * prover.resolution(prover.aims[1], from);
  return a[0] - b[0] + price * (a[1] - b[1]) > Math.max(1e-14 * size, Math.min(1e-10 * size, 1e-3 * blur));
}

/** The switches among these plans alone: the edges of their lower convex hull. */
function switchesAmong(prover: Prover, plans: readonly Plan[]): Switch[] {
  const hull: Plan[] = [];
  for (const plan of [...plans].sort((a, b) => prover.placeOf(b)[1] - prover.placeOf(a)[1])) {
    while (hull.length > 1 && !undercuts(prover, hull.at(-1)!, between(prover, hull.at(-2)!, plan))) hull.pop();
    hull.push(plan);
  }
  return hull.slice(1).map((plan, k) => between(prover, hull[k], plan));
}

/**
 * The prices at which the best plan switches, for a frontier on two axes that has both its ends. A complete frontier
 * shows them. Otherwise each is proved by a search at that price, which finds nothing better or else a new plan.
 */
export function switchingPrices(prover: Prover, { plans, complete }: Traced): { switches: Switch[]; all: boolean } {
  if (complete) return { switches: switchesAmong(prover, plans), all: true };
  const { problem, formulation } = prover.stated;
  const redesigns = ({ from, to }: Switch): boolean =>
    problem.integer.some((integer, k) => integer && from.values[k] !== to.values[k]);
  // A model with a method of its own is not linear, so its quantities shift with every price and never switch.
  const curved = formulation.engine !== undefined;
  // A sampled point may lie part of the way along an edge, where no price would stop.
  const corners = [plans[0], plans.at(-1)!];
  const proved = new Map<Plan, Plan>();
  const isProved = ({ from, to }: Switch): boolean => proved.get(from) === to;
  for (let searches = 0; searches < MOST_SEARCHES; searches++) {
    const open = switchesAmong(prover, corners).filter((edge) => !isProved(edge));
    const edge = open.find(redesigns) ?? (curved ? undefined : open[0]);
    if (!edge) break;
    const answer = prover.bestAtPrice(edge.price, [edge.from]);
    if (typeof answer === "string") break;
    if (undercuts(prover, answer, edge)) corners.push(answer);
    else proved.set(edge.from, edge.to);
  }
  const edges = switchesAmong(prover, corners);
  return { switches: edges.filter(isProved), all: edges.every(isProved) };
}
