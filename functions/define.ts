import type { FormulaError } from "../src/formulas/errors";
import type { Value } from "../src/tables/cells";
import type { Argument, Read } from "./arguments";

export type Result = number | string | FormulaError;
type Arguments = Readonly<Record<string, Argument>>;

interface Declared<A extends Arguments> {
  /** The name after "GREEN.". It and the order of the arguments can never change. */
  readonly id: string;
  /** One sentence, for Excel's tooltip. */
  readonly help: string;
  /** More, for the manual and the pane: method, limits, cautions. */
  readonly notes?: string;
  /** In order, keyed by the names that users see. */
  readonly arguments: A;
  /** A worked example's arguments. */
  readonly example: { readonly [K in keyof A]?: Value | readonly (readonly Value[])[] };
}

interface Computed<A extends Arguments> {
  /** One result. Ranges in place of single cells give a result for each. */
  each?(values: Read<A>): number | string;
  /** A table to spill. */
  table?(values: Read<A>): Result[][];
  /** The most results that one formula may ask of `each`, where each takes long enough to matter. */
  readonly mostResults?: number;
}

/** One declaration gives a function its checks, Excel's metadata, the manual and the pane's help. */
export type Definition<A extends Arguments = Arguments> = Declared<A> & Computed<A>;

export interface Family {
  readonly title: string;
  /** Its page is docs/functions/<page>.md. */
  readonly page: string;
  readonly functions: readonly Definition[];
}

export function define<A extends Arguments>(
  definition: Definition<A> & (Required<Pick<Computed<A>, "each">> | Required<Pick<Computed<A>, "table">>),
): Definition {
  return definition as unknown as Definition;
}
