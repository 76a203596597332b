import { functions } from "../../functions/library";

export type Input = number | { distribution: string; [figure: string]: number | string };
export interface Entry {
  item: string;
  amount: Input;
  factor: Input;
}

const PARTS = { value: "", score: " quality", spread: " spread", deviation: " deviation", low: " low", high: " high" };

/** A `lines` table with every column, and `blank` in the cells that do not apply. */
export function linesTable(entries: readonly Entry[], blank: unknown = null): unknown[][] {
  const headers = (side: string) => [...Object.values(PARTS), " shape"].map((part) => side + part);
  const cells = (input: Input) => {
    const given: Record<string, unknown> = typeof input === "number" ? { value: input } : input;
    return [
      ...Object.keys(PARTS).map((key) => given[key] ?? blank),
      given.distribution === "uniform" ? "uniform" : blank,
    ];
  };
  return [
    ["Item", ...headers("Amount"), ...headers("Factor")],
    ...entries.map(({ item, amount, factor }) => [item, ...cells(amount), ...cells(factor)]),
  ];
}

export function spill(id: string, ...given: unknown[]): [string, ...number[]][] {
  return functions[id](...given) as [string, ...number[]][];
}

/** A spilled table's second column, by its first. */
export function labelled(id: string, ...given: unknown[]): Record<string, number> {
  return Object.fromEntries(spill(id, ...given));
}
