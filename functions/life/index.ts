import type { Family } from "../define";

export const life: Family = { title: "Product life", page: "life", functions: [] };
