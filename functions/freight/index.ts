import type { Family } from "../define";

export const freight: Family = { title: "Distance and freight", page: "freight", functions: [] };
