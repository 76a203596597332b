import type { Family } from "../define";

export const footprint: Family = { title: "Uncertain footprints", page: "footprint", functions: [] };
