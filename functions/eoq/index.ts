import type { Family } from "../define";
import { quantities } from "./quantities";
import { tables } from "./tables";

export const eoq: Family = { title: "Order quantity", page: "eoq", functions: [...quantities, ...tables] };
