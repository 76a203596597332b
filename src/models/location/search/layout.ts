import type { Ledger } from "../../../planning/ledger";
import type { Variable } from "../../../solver/problem";
import type { Network } from "../formulation";
import type { LocationInputs } from "../tables";

/** The network as flat arrays. Customers are those with demand, and lanes are in order of site. */
export interface Layout {
  readonly siteCount: number;
  readonly customerCount: number;
  readonly singleSourcing: boolean;
  readonly fewest: number;
  readonly most: number;
  /** A site's lanes run from its entry to the next. */
  readonly firstLane: Int32Array;
  readonly site: Int32Array;
  readonly customer: Int32Array;
  readonly demand: Float64Array;
  readonly totalDemand: number;
  /** Infinite where it cannot bind. */
  readonly capacity: Float64Array;
  /** The most that each site could ship, by its capacity and its lanes. */
  readonly reach: Float64Array;
  readonly open: readonly Variable[];
  readonly share: Int32Array;
  readonly ledger: Ledger;
}

/** Loads this close to a capacity, relatively, are within it. */
export const ROUNDING = 1e-12;

export function layoutOf({ sites, customers, settings }: LocationInputs, network: Network, ledger: Ledger): Layout {
  const served = customers.rows.filter(({ demand }) => demand > 0);
  const places = new Int32Array(customers.rows.length);
  served.forEach(({ index }, k) => (places[index] = k));
  const siteCount = sites.rows.length;
  const firstLane = new Int32Array(siteCount + 1);
  const [site, customer, share] = [0, 1, 2].map(() => new Int32Array(network.lanes.length));
  const [capacity, reach] = [0, 1].map(() => new Float64Array(siteCount));
  let next = 0;
  network.outOf.forEach((lanes, i) => {
    let within = 0;
    for (const lane of lanes) {
      site[next] = i;
      customer[next] = places[lane.customer.index];
      share[next++] = network.share[lane.index];
      within += lane.customer.demand;
    }
    const most = (sites.rows[i].capacity ?? Infinity) * (1 + ROUNDING);
    capacity[i] = most < within ? sites.rows[i].capacity! : Infinity;
    reach[i] = Math.min(most, within * (1 + ROUNDING));
    firstLane[i + 1] = next;
  });
  const { singleSourcing, minOpen = 0, maxOpen = siteCount } = settings.values;
  const demand = Float64Array.from(served, (one) => one.demand);
  return {
    siteCount,
    customerCount: served.length,
    singleSourcing,
    fewest: minOpen,
    most: Math.min(maxOpen, siteCount),
    firstLane,
    site,
    customer,
    demand,
    totalDemand: demand.reduce((sum, amount) => sum + amount, 0),
    capacity,
    reach,
    open: network.open,
    share,
    ledger,
  };
}

/** Which sites open, and the lanes used with their shares. */
export interface Answer {
  readonly open: Uint8Array;
  readonly lanes: readonly number[];
  readonly shares: readonly number[];
}

export function valuesOf({ open, share }: Layout, answer: Answer, size: number): Float64Array {
  const values = new Float64Array(size);
  answer.open.forEach((isOpen, i) => (values[open[i]] = isOpen));
  answer.lanes.forEach((lane, k) => (values[share[lane]] = answer.shares[k]));
  return values;
}

export function answerOf({ open, share }: Layout, values: Float64Array): Answer {
  const lanes: number[] = [];
  share.forEach((variable, lane) => values[variable] > 0 && lanes.push(lane));
  return {
    open: Uint8Array.from(open, (variable) => Math.round(values[variable])),
    lanes,
    shares: lanes.map((lane) => values[share[lane]]),
  };
}
