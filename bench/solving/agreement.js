/** Solvers meet rows only to a tolerance, and CBC prints its bound to three decimals. */
const slack = (value) => 2e-6 * Math.abs(value) + 1e-3;
const hasPlan = ({ objective }) => objective !== undefined;
const leeway = ({ objective, gap }) => (gap === Infinity ? gap : gap * Math.abs(objective)) + slack(objective);

/** Faults among named runs of one minimisation: no plan may beat what another run proved. */
function disagreements(runs) {
  const named = Object.entries(runs);
  return named.flatMap(([name, run]) => {
    if (run.failure) return [`${name}: ${run.failure}`];
    const bound = run.infeasible ? Infinity : hasPlan(run) ? run.objective - leeway(run) : -Infinity;
    const claim = run.infeasible ? "says infeasible" : `proves ${bound}`;
    return named
      .filter(([, other]) => other.objective < bound)
      .map(([rival, { objective }]) => `${name} ${claim}, but ${rival} finds ${objective}`);
  });
}

/** Faults of a run against its entry in expected.json, if it has one. */
function surprises(run, expected) {
  if (!expected) return [];
  if (run.infeasible ? expected.status !== "infeasible" : hasPlan(run) && expected.status === "infeasible")
    return [`${run.status}, expected ${expected.status}`];
  if (!hasPlan(run) || expected.objective === undefined) return [];
  const allowed = leeway(run) + (expected.tolerance ?? 0) * Math.abs(expected.objective);
  return Math.abs(run.objective - expected.objective) > allowed
    ? [`${run.objective}, expected ${expected.objective}`]
    : [];
}

module.exports = { disagreements, surprises };
