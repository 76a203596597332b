import type { Family } from "../define";
import { quantities } from "./quantities";
import { tables } from "./tables";

export const newsvendor: Family = {
  title: "One order for uncertain demand",
  page: "newsvendor",
  functions: [...quantities, ...tables],
};
