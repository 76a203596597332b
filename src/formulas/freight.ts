export const REGIONS = ["UK", "US"] as const;
/** Well to wheel is the sum of tank to wheel (running the vehicle) and well to tank (supplying its fuel). */
export const SCOPES = ["WTW", "TTW", "WTT"] as const;

export type Region = (typeof REGIONS)[number];
export type Scope = (typeof SCOPES)[number];

export interface Vehicle {
  readonly region: Region;
  readonly mode: string;
  readonly name: string;
  /** kg CO2e per tonne-km. A scope that the source does not publish is absent. */
  readonly factors: Readonly<Partial<Record<Scope, number>>>;
  readonly year: number;
  readonly source: string;
  /** To be shown wherever the figures are. */
  readonly credit: string;
  readonly note: string;
}

const DIESEL = "Runs on diesel and carries an average load";
const ELECTRIC = "TTW counts the UK grid's power, losses included";
const TONNE_KM_PER_SHORT_TON_MILE = 1.459972;
const WARMING = { methane: 28, nitrousOxide: 265 };

function fiveDecimals(factor: number): number {
  return Math.round(factor * 1e5) / 1e5;
}

/** `rows` are the TTW and WTT rows of the flat file, less the ending that all tonne-km rows share. */
function uk(mode: string, name: string, TTW: number, WTT: number, rows: string, note = ""): Vehicle {
  const ids = rows.split(" ").map((row) => `${row}_14_1`);
  return {
    region: "UK",
    mode,
    name,
    factors: { TTW, WTT, WTW: fiveDecimals(TTW + WTT) },
    year: 2025,
    source: `DESNZ, Greenhouse gas reporting: conversion factors 2025, rows ${ids.join(" and ")}`,
    credit: "Contains public sector information licensed under the Open Government Licence v3.0.",
    note,
  };
}

/** The EPA gives each gas per short ton-mile: CO2 in kg, the others in g. */
function us(mode: string, name: string, co2: number, methane: number, nitrousOxide: number): Vehicle {
  const co2e = co2 + (methane * WARMING.methane + nitrousOxide * WARMING.nitrousOxide) / 1000;
  return {
    region: "US",
    mode,
    name,
    factors: { TTW: fiveDecimals(co2e / TONNE_KM_PER_SHORT_TON_MILE) },
    year: 2025,
    source: "EPA, GHG Emission Factors Hub 2025, table 8",
    credit: "A work of the US government, in the public domain.",
    note: `One short ton-mile emits ${co2} kg CO2, ${methane} g CH4 and ${nitrousOxide} g N2O`,
  };
}

export const VEHICLES: readonly Vehicle[] = [
  uk("Road", "Van up to 3.5 t, diesel", 0.6313, 0.15095, "27_303_3102 28_906_3102"),
  uk("Road", "Van up to 3.5 t, battery electric", 0.21992, 0.05633, "27_303_3108 28_906_3108", ELECTRIC),
  uk("Road", "Rigid truck 3.5-7.5 t", 0.52761, 0.12296, "27_304_3112 28_907_3112", DIESEL),
  uk("Road", "Rigid truck 7.5-17 t", 0.36362, 0.09246, "27_304_3116 28_907_3116", DIESEL),
  uk("Road", "Rigid truck over 17 t", 0.17146, 0.03736, "27_304_3120 28_907_3120", DIESEL),
  uk("Road", "Articulated truck 3.5-33 t", 0.12633, 0.02731, "27_304_3128 28_907_3128", DIESEL),
  uk("Road", "Articulated truck over 33 t", 0.07703, 0.01799, "27_304_3132 28_907_3132", DIESEL),
  uk("Road", "Average truck", 0.10163, 0.02359, "27_304_3140 28_907_3140", DIESEL),
  uk("Road", "Refrigerated articulated truck over 33 t", 0.08908, 0.02086, "27_306_3132 28_908_3132", DIESEL),
  uk("Road", "Refrigerated average truck", 0.11894, 0.02769, "27_306_3140 28_908_3140", DIESEL),
  uk("Rail", "Freight train", 0.02779, 0.00691, "27_315_3151 28_911_3151"),
  uk("Water", "Container ship", 0.01612, 0.00365, "27_320_3235 28_916_3235"),
  uk("Water", "General cargo ship", 0.01321, 0.003, "27_320_3228 28_916_3228"),
  uk("Water", "Bulk carrier", 0.00353, 0.0008, "27_320_3221 28_916_3221"),
  uk("Water", "Products tanker", 0.00902, 0.00205, "27_319_3203 28_915_3203"),
  uk("Water", "Roll-on roll-off ferry", 0.05158, 0.0117, "27_320_3241 28_916_3241"),
  uk("Air", "Domestic, with radiative forcing", 4.60397, 0.57429, "27_317_3152 28_913_3152"),
  uk("Air", "Domestic, without radiative forcing", 2.71931, 0.57429, "27_317_3153 28_913_3153"),
  uk("Air", "Short-haul, with radiative forcing", 1.27835, 0.20515, "27_317_3154 28_913_3154"),
  uk("Air", "Short-haul, without radiative forcing", 0.75539, 0.20515, "27_317_3155 28_913_3155"),
  uk("Air", "Long-haul, with radiative forcing", 0.89939, 0.13516, "27_317_3156 28_913_3156"),
  uk("Air", "Long-haul, without radiative forcing", 0.5313, 0.13516, "27_317_3157 28_913_3157"),
  us("Road", "Medium- and Heavy-Duty Truck", 0.186, 0.0016, 0.0054),
  us("Rail", "Rail", 0.021, 0.0016, 0.0005),
  us("Water", "Waterborne Craft", 0.077, 0.031, 0.002),
  us("Air", "Aircraft", 1.086, 0, 0.0334),
];
