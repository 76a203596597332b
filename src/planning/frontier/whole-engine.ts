import type { Stated } from "../check";
import type { Engine, Found, Search } from "../engine";
import { score } from "../goal";

const DEEPEST = 24;

/**
 * The solver takes 0.999999 for a whole number, which beside a fixed cost of a billion is worth a thousand. Where
 * rounding moves a total by more than `matters`, this searches each side of the decision to blame.
 */
export function wholeEngine(
  { problem, ledger }: Stated,
  engine: Engine,
  matters: (measure: number, values: Float64Array) => number,
): Engine {
  const toBlame = (values: Float64Array): number | undefined => {
    for (const { index } of ledger.measures) {
      const drifts = ledger
        .coefficients(index)
        .map((rate, k) =>
          problem.integer[k] && problem.lower[k] < problem.upper[k]
            ? Math.abs(rate * (values[k] - Math.round(values[k])))
            : 0,
        );
      const worst = drifts.reduce((a, b) => Math.max(a, b), 0);
      if (worst > 0 && drifts.reduce((a, b) => a + b) > matters(index, values)) return drifts.indexOf(worst);
    }
    return undefined;
  };

  const search = (asked: Search, depth: number): Found => {
    const found = engine.search(asked);
    const k = found.status === "finished" && found.values && depth < DEEPEST ? toBlame(found.values) : undefined;
    if (k === undefined) return found;
    const [lower, upper, at] = [problem.lower[k], problem.upper[k], Math.round(found.values![k])];
    const ranges = [
      [at, at],
      [lower, at - 1],
      [at + 1, upper],
    ].filter(([from, to]) => from <= to);
    const sides = ranges.map(([from, to]) => {
      const start = asked.start && asked.start[k] >= from && asked.start[k] <= to ? asked.start : undefined;
      [problem.lower[k], problem.upper[k]] = [from, to];
      try {
        return search({ ...asked, start }, depth + 1);
      } finally {
        [problem.lower[k], problem.upper[k]] = [lower, upper];
      }
    });
    const scoreOf = ({ values }: Found): number => (values ? score(asked.aim, ledger.totals(values)) : Infinity);
    const best = sides.reduce((a, b) => (scoreOf(b) < scoreOf(a) ? b : a));
    const unfinished = sides.find(({ status }) => status !== "finished" && status !== "infeasible");
    return { ...best, status: (unfinished ?? best).status, bound: Math.min(...sides.map(({ bound }) => bound)) };
  };

  return {
    search: (asked) => search(asked, 0),
    refine: engine.refine.bind(engine),
    standsAlone: engine.standsAlone?.bind(engine),
  };
}
