import { GeneralEngine } from "../../../planning/general-engine";
import type { Goal } from "../../../planning/goal";
import { Ledger } from "../../../planning/ledger";
import { atMost, exactly, Problem, sum, type Term } from "../../../solver/problem";
import { Assignment } from "./assignment";
import type { Answer } from "./layout";
import type { Contest, SiteSet } from "./site-set";

/** Among a set's best plans with split demand, the one that the goal's later aims prefer. */
export function settleTies(
  { question, solver, deadline }: Contest,
  set: SiteSet,
  split: Answer,
  goal: Goal,
): Answer | undefined {
  const { layout, spread } = question;
  const { customer, site, demand, capacity, share, ledger: whole } = layout;
  const assignment = new Assignment(question, solver, set.open);
  const { regret } = assignment.price(set.rents);
  const used = new Set(split.lanes);
  // Only a lane of no regret can be in a best plan.
  const lanes = [...assignment.lanes].filter((l, k) => used.has(l) || regret[k] <= 1e-8 * spread[customer[l]]);
  if (lanes.length === layout.customerCount) return split;

  const problem = new Problem();
  const ledger = new Ledger(whole.measures, problem);
  const decide = (over: readonly number[], lower: number, variables: ArrayLike<number>): number[] => {
    const added = problem.decide({ name: "part", over, label: String, domain: () => ({ lower, upper: 1 }) });
    over.forEach((item, k) =>
      ledger.book(
        "",
        added[k],
        whole.measures.map(({ index }) => whole.coefficients(index)[variables[item]]),
      ),
    );
    return added;
  };
  const shares = decide(lanes, 0, share);
  decide(
    [...set.open.keys()].filter((i) => set.open[i]),
    1,
    layout.open,
  );
  const into = Array.from(demand, (): number[] => []);
  const loads = Array.from(capacity, (): Term[] => []);
  lanes.forEach((l, k) => {
    into[customer[l]].push(shares[k]);
    loads[site[l]].push([shares[k], demand[customer[l]]]);
  });
  const rows = [...into.map((parts) => exactly(sum(parts), 1)), ...loads.map((terms, i) => atMost(terms, capacity[i]))];
  problem.require({ name: "rule", over: rows, meaning: String, row: (row) => row });
  const values = new GeneralEngine(problem, ledger, solver).refine(new Float64Array(problem.size), goal, deadline);
  return values && { open: set.open, lanes, shares: shares.map((variable) => values[variable]) };
}
