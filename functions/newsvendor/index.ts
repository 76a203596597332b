import type { Family } from "../define";

export const newsvendor: Family = { title: "One order for uncertain demand", page: "newsvendor", functions: [] };
