import type { Search } from "../../planning/engine";
import type { GoalProgram } from "../../planning/program";
import type { Constraint } from "../../solver/problem";
import type { Solver } from "../../solver/solver";
import { Tree } from "../../solver/tree";
import { brokenCuts } from "./cuts";
import { nearestDesign, type Network } from "./network";

/** A search that needs more branches, or more choices of sites explored, is better left to HiGHS and its own cuts. */
const MOST_STEPS = 2000;
const MOST_EXPLORED = 12;
/** Finer cuts slow every later branch by more than they gain. */
const CUT_TOLERANCE = 1e-2;

export interface Designs {
  /** Scores above this are of no interest. */
  cutoff(): number;
  value(design: Float64Array): void;
  /** Settles a choice of sites and returns a row against it, or undefined to end the branching. */
  explore(focus: Float64Array, bound: number): Constraint | undefined;
  onCut(cut: Constraint): void;
  onBound(bound: number): void;
}

/**
 * Branches on sites, sizes and modes, adding the cuts that the linear relaxation breaks, which is far cheaper than
 * finding them design by design. Returns a bound on every choice of sites that was not explored.
 */
export function branchOnSites(
  network: Network,
  solver: Solver,
  program: GoalProgram,
  { aim, deadline }: Search,
  designs: Designs,
): number {
  const { depots, supplies } = network;
  const { cost, offset, scale } = program.costOf(aim);
  const { lower, upper, rows } = program;
  const ranks = [
    depots.map(({ open }) => open),
    depots.flatMap(({ sizes }) => sizes),
    supplies.map(({ chosen }) => chosen),
  ];
  const cutsFor = (values: Float64Array): Constraint[] => {
    const cuts = brokenCuts(network, values, cost, CUT_TOLERANCE);
    cuts.forEach(designs.onCut);
    return cuts;
  };
  return solver.using({ cost, offset, lower, upper, rows }, (session) => {
    const tree = new Tree(session, program, ranks, cutsFor);
    const open = (): boolean => !tree.exhausted && tree.bound < designs.cutoff() * scale;
    for (let explored = 0; open() && tree.steps < MOST_STEPS && explored < MOST_EXPLORED;) {
      const { status, whole, lowest } = tree.step(designs.cutoff() * scale, deadline);
      if (status !== "searching") break;
      designs.onBound(tree.bound / scale);
      if (!whole) continue;
      designs.value(nearestDesign(network, whole));
      // Exploring is slow, and a better plan found elsewhere may yet make it needless.
      if (!lowest || !open()) continue;
      const others = designs.explore(whole, tree.bound / scale);
      if (!others) break;
      tree.add([others]);
      explored++;
    }
    return tree.bound / scale;
  });
}
