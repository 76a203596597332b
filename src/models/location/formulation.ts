import type { Ledger } from "../../planning/ledger";
import type { Formulation } from "../../planning/model";
import { atLeast, atMost, exactly, type Problem, sum, type Term, type Variable } from "../../solver/problem";
import { figure } from "../../tables/words";
import { groupByIndex, total } from "../common/lists";
import { distanceAmong } from "../common/places";
import { isFreeToClose, openDomain } from "../common/status";
import { type Lane, lanesOf, pricesDistance } from "./lanes";
import { report } from "./report";
import { LocationEngine } from "./search/engine";
import { layoutOf } from "./search/layout";
import type { LocationInputs } from "./tables";

/** The decisions: whether each site opens, and each lane's share of its customer's demand. */
export interface Network {
  readonly lanes: readonly Lane[];
  /** Lanes by site. */
  readonly outOf: readonly (readonly Lane[])[];
  readonly open: readonly Variable[];
  readonly share: readonly Variable[];
}

export function formulate(inputs: LocationInputs, problem: Problem, ledger: Ledger): Formulation {
  const { sites, settings } = inputs;
  const lanes = lanesOf(inputs);
  const shareDomain = { upper: 1, integer: settings.values.singleSourcing };
  const network: Network = {
    lanes,
    outOf: groupByIndex(lanes, sites.rows.length, (lane) => lane.site.index),
    open: problem.decide({
      name: "open",
      design: "site",
      over: sites.rows,
      label: (site) => site.name,
      domain: (site) => openDomain(site.status),
    }),
    share: problem.decide({
      name: "share",
      over: lanes,
      label: (lane) => `${lane.site.name} to ${lane.customer.name}`,
      domain: () => shareDomain,
    }),
  };
  stateRules(inputs, network, problem);
  book(inputs, network, ledger);
  const ruleCount = problem.rules.length;
  return {
    engine: (solver) => new LocationEngine(layoutOf(inputs, network, ledger), problem, solver, ruleCount),
    settle: (values) => closeIdleSites(inputs, network, problem, values),
    report: (values) => report(inputs, network, ledger, values),
  };
}

function stateRules(
  { sites, customers, settings }: LocationInputs,
  { lanes, outOf, open, share }: Network,
  problem: Problem,
): void {
  const into = groupByIndex(lanes, customers.rows.length, (lane) => lane.customer.index);
  problem.require({
    name: "demand",
    over: customers.rows.filter(({ demand }) => demand > 0),
    meaning: ({ name, demand }) => `${name} receives ${figure(demand)}`,
    where: (customer) => customers.where(customer, "demand"),
    row: (customer) => exactly(sum(into[customer.index].map((lane) => share[lane.index])), 1),
  });
  // A row per lane allows the same plans as a row per site, and bounds the search far better.
  problem.require({
    name: "only if open",
    over: lanes,
    meaning: ({ site, customer }) => `${site.name} serves ${customer.name} only if it is open`,
    row: (lane) =>
      atMost(
        [
          [share[lane.index], 1],
          [open[lane.site.index], -1],
        ],
        0,
      ),
  });
  problem.require({
    name: "capacity",
    // A capacity beyond all that the site can reach is no limit, and would only spoil the scaling.
    over: sites.rows.filter(
      (site) => (site.capacity ?? Infinity) < total(outOf[site.index], (lane) => lane.customer.demand),
    ),
    meaning: ({ name, capacity }) => `${name} ships at most ${figure(capacity!)}`,
    where: (site) => sites.where(site, "capacity"),
    row: (site) => {
      const shipped = outOf[site.index].map((lane): Term => [share[lane.index], lane.customer.demand]);
      return atMost([...shipped, [open[site.index], -site.capacity!]], 0);
    },
  });
  const { minOpen, maxOpen } = settings.values;
  if (minOpen)
    problem.requireOne(
      "fewest sites",
      `At least ${minOpen} sites open`,
      atLeast(sum(open), minOpen),
      settings.where("minOpen"),
    );
  if (maxOpen !== undefined) {
    problem.requireOne(
      "most sites",
      `At most ${maxOpen} sites open`,
      atMost(sum(open), maxOpen),
      settings.where("maxOpen"),
    );
  }
}

function book(inputs: LocationInputs, { lanes, open, share }: Network, ledger: Ledger): void {
  const { sites, customers, settings } = inputs;
  const distance = pricesDistance(inputs) ? distanceAmong([sites, customers]) : undefined;
  for (const site of sites.rows) ledger.book("Sites", open[site.index], site.fixed);
  for (const { index, site, customer, unit } of lanes) {
    ledger.book("Handling", share[index], site.unit, customer.demand);
    if (unit) ledger.book("Transport", share[index], unit, customer.demand);
    if (distance)
      ledger.book("Transport", share[index], settings.values.perUnitKm, customer.demand * distance(site, customer));
  }
}

/** A site that is free to keep open and ships nothing changes no total, but would puzzle the reader. */
function closeIdleSites(
  { sites, settings }: LocationInputs,
  { outOf, open, share }: Network,
  problem: Problem,
  values: Float64Array,
): void {
  let spare = total(open, (variable) => values[variable]) - (settings.values.minOpen ?? 0);
  for (const { index, fixed } of sites.rows) {
    const free = values[open[index]] === 1 && isFreeToClose(problem, open[index], fixed);
    if (free && outOf[index].every((lane) => values[share[lane.index]] === 0) && spare-- > 0) values[open[index]] = 0;
  }
}
