import type { Family } from "../define";

export const sites: Family = { title: "How many sites", page: "sites", functions: [] };
