// Small random location networks, and every plan that they allow.
import { measuresTableOf } from "./policies";
import { sourceOf } from "./studies";

export function randomNetwork(random, { scales = [1, 1, 1], demandScale = 1 } = {}) {
  const measures = [{ name: "Cost" }, { name: "CO2" }, { name: "Jobs", better: "higher" }].map((m, k) => ({
    ...m,
    scale: scales[k],
  }));
  const rates = (least, most, per = 1) => scales.map((scale) => (random.int(least, most) * scale) / per);
  const sites = Array.from({ length: random.int(2, 4) }, (_, k) => ({
    name: `S${k}`,
    status: random.pick([null, null, null, null, null, null, "open", "closed"]),
    capacity: random.pick([null, 1e12 * demandScale, random.int(3, 12) * demandScale]),
    fixed: rates(0, 12),
    unit: rates(0, 2, demandScale),
  }));
  const customers = Array.from({ length: random.int(2, 5) }, (_, k) => ({
    name: `C${k}`,
    demand: random.int(0, 5) * demandScale,
  }));
  const lanes = sites.flatMap((site, s) =>
    customers
      .filter(() => s === 0 || random.chance(0.85))
      .map((customer) => ({ site, customer, unit: rates(-1, 4, demandScale) })),
  );
  return {
    measures,
    sites,
    customers,
    lanes,
    minOpen: random.pick([null, null, 2]),
    maxOpen: random.pick([null, null, 2, 3]),
  };
}

/** The totals of every single-sourced plan. */
export function everyPlan({ measures, sites, customers, lanes, minOpen, maxOpen }) {
  const plans = [];
  const served = customers.filter(({ demand }) => demand > 0);
  for (let mask = 0; mask < 2 ** sites.length; mask++) {
    const open = sites.filter((_, k) => mask & (1 << k));
    if (open.length < (minOpen ?? 0) || open.length > (maxOpen ?? Infinity)) continue;
    if (sites.some((site) => site.status === (open.includes(site) ? "closed" : "open"))) continue;
    const assign = (chosen) => {
      if (chosen.length < served.length) {
        for (const lane of lanes)
          if (lane.customer === served[chosen.length] && open.includes(lane.site)) assign([...chosen, lane]);
        return;
      }
      const load = (site) => chosen.reduce((sum, lane) => sum + (lane.site === site ? lane.customer.demand : 0), 0);
      if (open.some((site) => load(site) > (site.capacity ?? Infinity) * (1 + 1e-12))) return;
      plans.push(
        measures.map(
          (_, k) =>
            open.reduce((sum, site) => sum + site.fixed[k], 0) +
            chosen.reduce((sum, { site, customer, unit }) => sum + (site.unit[k] + unit[k]) * customer.demand, 0),
        ),
      );
    };
    assign([]);
  }
  return plans;
}

export function networkSource({ measures, sites, customers, lanes, minOpen, maxOpen }, policy, set = {}) {
  const columns = (basis) => measures.map(({ name }) => `${basis} ${name}`);
  return sourceOf(
    {
      Settings: {
        Model: "location",
        Objective: policy.objective,
        "Single sourcing": "yes",
        "Min open sites": minOpen,
        "Max open sites": maxOpen,
      },
      Measures: measuresTableOf(policy),
      Sites: [
        ["Site", "Status", "Capacity", ...columns("Fixed"), ...columns("Unit")],
        ...sites.map((s) => [s.name, s.status, s.capacity, ...s.fixed, ...s.unit]),
      ],
      Customers: [["Customer", "Demand"], ...customers.map(({ name, demand }) => [name, demand])],
      Lanes: [
        ["Site", "Customer", ...columns("Unit")],
        ...lanes.map(({ site, customer, unit }) => [site.name, customer.name, ...unit]),
      ],
    },
    set,
  );
}
