import type { Ledger } from "../../planning/ledger";
import type { Formulation } from "../../planning/model";
import type { Problem } from "../../solver/problem";
import { CutEngine } from "./engine";
import { decide, type Network, settleStock } from "./network";
import { report } from "./report";
import { brokenRule, stateRules } from "./rules";
import type { InventoryInputs } from "./tables";

export function formulate(inputs: InventoryInputs, problem: Problem, ledger: Ledger): Formulation {
  const network = decide(inputs, problem);
  stateRules(network, problem);
  book(network, ledger);
  const formulation: Formulation = {
    settle(values) {
      settleStock(network, values);
      closeIdleSites(network, problem, ledger, values);
    },
    check: (values) => brokenRule(network, values),
    engine: (solver) => new CutEngine(network, { problem, ledger, formulation }, solver),
    report: (values) => report(network, ledger, values),
  };
  return formulation;
}

function book({ inputs, depots, supplies, lot }: Network, ledger: Ledger): void {
  for (const { site, open } of depots) ledger.book("Sites", open, site.fixed);
  for (const { sizes } of depots) {
    for (const { index, building, operating } of inputs.sizes.rows) {
      ledger.book("Building", sizes[index], building);
      ledger.book("Operating", sizes[index], operating);
    }
  }
  for (const { site, mode, km, trip, trips, batch, safety, deliveries } of supplies) {
    ledger.book("Orders", trips, site.order);
    ledger.book("Inbound transport", trips, trip);
    ledger.book("Cycle stock", batch, site.holding, lot / 2);
    ledger.book("Safety stock", safety, site.holding, lot);
    for (const delivery of deliveries) {
      ledger.book("Inbound transport", delivery.serves, mode.perUnitKm, delivery.yearly * km);
      ledger.book("Delivery", delivery.serves, site.delivery, delivery.yearly * delivery.km);
    }
  }
}

/** A site that is free to keep open and serves nobody changes no total, but would puzzle the reader. */
function closeIdleSites({ depots }: Network, problem: Problem, ledger: Ledger, values: Float64Array): void {
  for (const { open, sizes, supplies } of depots) {
    const own = [open, ...sizes];
    if (supplies.some(({ chosen }) => values[chosen] === 1) || own.some((k) => problem.lower[k] > 0)) continue;
    if (ledger.shareOf(values, own).every((amount) => amount === 0)) for (const k of own) values[k] = 0;
  }
}
