import { definitions } from "../../functions/families";
import { functions } from "../../functions/library";
import { FormulaError } from "../../src/formulas/errors";

export type Named = Record<string, any>;

/** Calls a function with whichever of the named values it takes. */
export function callNamed(id: string, values: Named): any {
  const names = Object.keys(definitions.find((definition) => definition.id === id)!.arguments);
  return functions[id](...names.map((name) => values[name] ?? null));
}

/** A table of a function whose first argument is a range of names and values. */
export function tableOf(id: string, inputs: Named, ...more: unknown[]): any[][] {
  const rows = Object.entries(inputs).filter(([, value]) => value !== undefined);
  return functions[id](rows, ...more) as any[][];
}

export function planOf(family: string, inputs: Named, ...more: unknown[]): Named {
  return Object.fromEntries(tableOf(`${family}.PLAN`, inputs, ...more));
}

/** The error that a cell would show, with its message. */
export function errorOf(run: () => unknown): string {
  try {
    return `no error, but ${JSON.stringify(run())}`;
  } catch (error) {
    if (error instanceof FormulaError) return `${error.code} ${error.message}`;
    throw error;
  }
}

/** Relative, or absolute where 0 is expected. */
export function expectNear(actual: unknown, expected: number, tolerance: number): void {
  expect(typeof actual).toBe("number");
  expect(Math.abs((actual as number) - expected)).toBeLessThanOrEqual(tolerance * (Math.abs(expected) || 1));
}
