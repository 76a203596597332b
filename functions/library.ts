// `greensolve/functions`: the same functions for plain Node.
import { call } from "./call";
import type { Result } from "./define";
import { definitions } from "./families";

/**
 * Takes values or 2-D arrays, as Excel passes them. Plain values give a plain result; arrays, and functions
 * that spill, give a 2-D array, in which a bad row is a FormulaError. Any other fault is thrown as one.
 */
export type GreenFunction = (...given: unknown[]) => Result | Result[][];

export const functions: Readonly<Record<string, GreenFunction>> = Object.fromEntries(
  definitions.map((definition): [string, GreenFunction] => [
    definition.id,
    (...given) => {
      const results = call(definition, given);
      const cells = Object.values(definition.arguments).map(
        ({ takes }, k) => takes === "cell" && Array.isArray(given[k]),
      );
      return definition.table || cells.includes(true) ? results : results[0][0];
    },
  ]),
);
