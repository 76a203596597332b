// How many equal sites should serve evenly spread demand: Chen's continuous approximation, section 2.5.
import { impossible } from "./errors";

/** The mean distance from the centre of a disc of area 1. */
export const DISC_SHAPE = 2 / (3 * Math.sqrt(Math.PI));
export const MOST_SITES = 1e9;
/** In the logarithm of the number of sites. */
const SCAN_STEP = 0.04;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Region {
  readonly area: number;
  readonly demand: number;
  /** Infinity for no limit. */
  readonly largestBatch: number;
  /** Safety stock, in standard deviations of demand over the lead time. */
  readonly safetyFactor: number;
  readonly leadTimePerDistance: number;
  readonly demandVariance: number;
  readonly inboundFactor: number;
  readonly shapeFactor: number;
}

/** What each activity adds to one measure, such as money or CO2. */
export interface Rates {
  readonly site: number;
  readonly delivery: number;
  readonly inbound: number;
  readonly trip: number;
  readonly tripDistance: number;
  readonly holding: number;
}

export interface Totals {
  readonly fixed: number;
  readonly inbound: number;
  readonly delivery: number;
  readonly stock: number;
  readonly total: number;
}

export function withCarbonPriced(cost: Rates, co2: Rates, price: number): Rates {
  return {
    site: cost.site + price * co2.site,
    delivery: cost.delivery + price * co2.delivery,
    inbound: cost.inbound + price * co2.inbound,
    trip: cost.trip + price * co2.trip,
    tripDistance: cost.tripDistance + price * co2.tripDistance,
    holding: cost.holding + price * co2.holding,
  };
}

function inboundDistance(region: Region, sites: number): number {
  return region.inboundFactor * Math.sqrt(region.area) * Math.log(sites);
}

/** Undefined where neither trips nor stock count, so that any batch is as good as another. */
export function bestBatch(region: Region, rates: Rates, sites: number): number | undefined {
  const perTrip = rates.trip + rates.tripDistance * inboundDistance(region, sites);
  if (rates.holding === 0) return perTrip === 0 ? undefined : region.largestBatch;
  return Math.min(region.largestBatch, Math.sqrt((2 * perTrip * region.demand) / (sites * rates.holding)));
}

export function totalsAt(region: Region, rates: Rates, sites: number, batch: number): Totals {
  const { area, demand } = region;
  const distance = inboundDistance(region, sites);
  const perTrip = rates.trip + rates.tripDistance * distance;
  const safety = region.safetyFactor * Math.sqrt(region.leadTimePerDistance * distance * region.demandVariance * sites);
  const fixed = rates.site * sites;
  const inbound = rates.inbound * distance * demand + (perTrip === 0 ? 0 : (perTrip * demand) / batch);
  const delivery = rates.delivery * region.shapeFactor * demand * Math.sqrt(area / sites);
  const stock = rates.holding === 0 ? 0 : rates.holding * ((sites * batch) / 2 + safety);
  return { fixed, inbound, delivery, stock, total: fixed + inbound + delivery + stock };
}

function bottomOfDip(height: (at: number) => number, low: number, high: number): number {
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atLeft, atRight] = [height(left), height(right)];
  while (high - low > 1e-9) {
    if (atLeft <= atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN * (high - low);
      atLeft = height(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN * (high - low);
      atRight = height(right);
    }
  }
  return (low + high) / 2;
}

/** Safety stock makes one site a dip of its own, so every dip is found and refined. Ties go to fewer sites. */
export function bestSites(region: Region, rates: Rates): { whole: number; fractional: number } {
  const total = (sites: number): number => totalsAt(region, rates, sites, bestBatch(region, rates, sites) ?? 0).total;
  const height = (log: number): number => total(Math.exp(log));
  if (!Number.isFinite(total(1))) return { whole: NaN, fractional: NaN };

  const dips = [1];
  let [before, here, least] = [Infinity, total(1), total(1)];
  for (let step = 0; ; step++) {
    const [low, high] = [Math.max(0, step - 1) * SCAN_STEP, (step + 1) * SCAN_STEP];
    // From here on the fixed charges alone exceed the best total.
    if (rates.site * Math.exp(low) > least) break;
    const after = height(high);
    if (step === 0 || (here < before && here <= after)) dips.push(Math.exp(bottomOfDip(height, low, high)));
    if (Math.exp(low) > MOST_SITES) {
      if (after < least) throw impossible("The total is still falling at a billion sites. Give each site more weight.");
      break;
    }
    [before, here, least] = [here, after, Math.min(least, after)];
  }
  const lowest = (counts: number[]): number => counts.reduce((best, n) => (total(n) < total(best) ? n : best));
  return { whole: lowest(dips.flatMap((n) => [Math.floor(n), Math.ceil(n)])), fractional: lowest(dips) };
}
