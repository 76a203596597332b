import { readFileSync } from "node:fs";
import { join } from "node:path";

export interface FormulaCase {
  name: string;
  inputs: Record<string, any>;
  expected: Record<string, any>;
  tolerance: number;
  source: string;
  [more: string]: any;
}

/** The reference cases of one family, such as "eoq". */
export function formulaCases(name: string): FormulaCase[] {
  return JSON.parse(readFileSync(join(__dirname, "../../../shared/cases/formulas", `${name}.json`), "utf8"));
}
