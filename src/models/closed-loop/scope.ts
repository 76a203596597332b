import { headerKey } from "../../tables/names";
import { total } from "../common/lists";
import type { SiteStatus } from "../common/status";
import { type Component, contentsOf, type Design, designsOf, type Module } from "./items";
import { type LoopInputs, type Process, PROCESSES, type RowOf } from "./tables";

/** What is left of the tables once the settings have ruled designs and facilities out. */
export interface Scope {
  readonly inputs: LoopInputs;
  readonly allDesigns: readonly Design[];
  readonly designs: readonly Design[];
  readonly modules: readonly Module[];
  readonly components: readonly Component[];
  /** The most of each module and component that any one product holds. */
  readonly mostPerProduct: ReadonlyMap<Module | Component, number>;
  /** Processes that can open somewhere. */
  readonly available: ReadonlySet<Process>;
  readonly demand: number;
  readonly returns: number;
  statusOf(facility: RowOf<"facilities">): SiteStatus;
  returnRateOf(market: RowOf<"markets">): number;
}

export function processNamed(name: string): Process | undefined {
  return PROCESSES.find((process) => headerKey(process) === headerKey(name));
}

export function scopeOf(inputs: LoopInputs): Scope {
  const { values } = inputs.settings;
  const onlyDesigns = new Set(values.onlyDesigns.map((name) => inputs.designs.indexOf(name)));
  const onlySites = new Set(values.onlySites.map((name) => inputs.sites.indexOf(name)));
  const excluded = new Set(values.excluded.map(processNamed));
  const statusOf: Scope["statusOf"] = ({ site, process, status }) =>
    excluded.has(process) || (onlySites.size > 0 && !onlySites.has(site))
      ? "closed"
      : (status ?? (values.openAll ? "open" : undefined));
  const returnRateOf: Scope["returnRateOf"] = (market) => market.returnRate ?? values.returnRate ?? 0;

  const allDesigns = designsOf(inputs);
  const designs = allDesigns.filter(({ row }) => onlyDesigns.size === 0 || onlyDesigns.has(row.index));
  const mostPerProduct = new Map<Module | Component, number>();
  for (const design of designs) {
    for (const [item, count] of contentsOf(design))
      mostPerProduct.set(item, Math.max(count, mostPerProduct.get(item) ?? 0));
  }
  const parts = [...mostPerProduct.keys()].sort((a, b) => a.row.index - b.row.index);
  return {
    inputs,
    allDesigns,
    designs,
    modules: parts.filter((item) => item.kind === "module"),
    components: parts.filter((item) => item.kind === "component"),
    mostPerProduct,
    available: new Set(
      inputs.facilities.rows.filter((row) => statusOf(row) !== "closed").map(({ process }) => process),
    ),
    demand: total(inputs.markets.rows, ({ demand }) => demand),
    returns: total(inputs.markets.rows, (market) => market.demand * returnRateOf(market)),
    statusOf,
    returnRateOf,
  };
}

/** Whether a lane is longer than the service distance by more than rounding. */
export function beyond(km: number, serviceDistance: number): boolean {
  return km > serviceDistance * (1 + 1e-12);
}
