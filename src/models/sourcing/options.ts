import { nameKey } from "../../tables/names";
import { groupByIndex } from "../common/lists";
import type { Component, Delivery, Facility, Offer, SourcingInputs, Technology } from "./tables";

/** What a facility may choose from, after exclusions and lead times. */
export interface Options {
  readonly facility: Facility;
  readonly technologies: readonly Technology[];
  /** For each component that the product needs. */
  readonly sources: readonly { readonly component: Component; readonly offers: readonly Offer[] }[];
  /** By customer. */
  readonly deliveries: readonly (readonly Delivery[])[];
}

function allowing(excluded: readonly string[]): (name: string) => boolean {
  const keys = new Set(excluded.map(nameKey));
  return (name) => keys.size === 0 || !keys.has(nameKey(name));
}

export function optionsOf(inputs: SourcingInputs): Options[] {
  const { facilities, components, customers } = inputs;
  const { excludedSuppliers, excludedTechnologies, excludedModes } = inputs.settings.values;
  const [supplier, technology, mode] = [excludedSuppliers, excludedTechnologies, excludedModes].map(allowing);
  const byFacility = <T extends { readonly facility: number }>(rows: readonly T[]): T[][] =>
    groupByIndex(rows, facilities.rows.length, (row) => row.facility);
  const inTime = ({ leadTime = 0, customer }: Delivery): boolean =>
    leadTime <= (customers.rows[customer].maxLeadTime ?? Infinity);

  const technologies = byFacility(inputs.technologies.rows.filter((row) => technology(row.name)));
  const supply = byFacility(inputs.supply.rows.filter((row) => supplier(row.supplier) && mode(row.mode)));
  const deliveries = byFacility(inputs.deliveries.rows.filter((row) => mode(row.mode) && inTime(row)));
  return facilities.rows.map((facility) => {
    const offers = groupByIndex(supply[facility.index], components.rows.length, (row) => row.component);
    return {
      facility,
      technologies: technologies[facility.index],
      sources: components.rows
        .filter(({ quantity }) => quantity > 0)
        .map((component) => ({ component, offers: offers[component.index] })),
      deliveries: groupByIndex(deliveries[facility.index], customers.rows.length, (row) => row.customer),
    };
  });
}

export function canOpen({ facility, technologies, sources }: Options): boolean {
  return facility.status !== "closed" && technologies.length > 0 && sources.every(({ offers }) => offers.length > 0);
}
