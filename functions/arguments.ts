import { invalid } from "../src/formulas/errors";
import { type Cell, isBlank, textOf } from "../src/tables/cells";
import type { NumberRules } from "../src/tables/fields";
import { headerKey, suggest } from "../src/tables/names";
import { Fault, readNumber } from "../src/tables/values";
import { listed } from "../src/tables/words";

export type Grid = readonly (readonly Cell[])[];

interface Described {
  /** One sentence, with the unit. */
  readonly help: string;
  readonly optional?: boolean;
}

/** One cell. Given a range of them, a function that returns one number returns one for each. */
export interface Single<T> extends Described {
  readonly takes: "cell";
  /** Null for a blank cell or an omitted argument, though some hosts send a blank cell as 0. */
  read(cell: Cell, name: string): T;
}

/** A range taken whole. */
export interface Range<T> extends Described {
  readonly takes: "range";
  /** The rows that a range of names and values may have. */
  readonly inputs?: Readonly<Record<string, Single<unknown>>>;
  read(grid: Grid, name: string): T;
}

export type Argument<T = unknown> = Single<T> | Range<T>;
export type Read<A extends Readonly<Record<string, Argument>>> = { readonly [K in keyof A]: ReturnType<A[K]["read"]> };

function numberIn(cell: Cell, name: string, rules: NumberRules): number {
  const value = readNumber(cell, name, rules);
  if (value instanceof Fault) throw invalid(value.text());
  return value;
}

/** A blank is 0, as it is to Excel's own functions and as some hosts send it anyway. */
export function number(help: string, rules: NumberRules = {}): Single<number> {
  return { takes: "cell", help, read: (cell, name) => numberIn(isBlank(cell) ? 0 : cell, name, rules) };
}

export function zeroOrMore(help: string): Single<number> {
  return number(help, { min: 0 });
}

/** Also for caps and permit prices, where a blank must not pass for zero. */
export function positive(help: string, rules: NumberRules = {}): Single<number> {
  const aboveZero = { above: 0, ...rules };
  return {
    takes: "cell",
    help,
    read(cell, name) {
      if (cell === 0 || isBlank(cell)) throw invalid(`${name} is blank or 0. Give a number above 0.`);
      return numberIn(cell, name, aboveZero);
    },
  };
}

export function share(help: string): Single<number> {
  return number(help, { min: 0, max: 1, share: true });
}

export function choice<const C extends string>(help: string, choices: readonly C[]): Single<C> {
  return {
    takes: "cell",
    help,
    read(cell, name) {
      const typed = textOf(cell);
      const match = choices.find((option) => headerKey(option) === headerKey(typed));
      if (match !== undefined) return match;
      throw invalid(`${name} cannot be "${typed}". ${suggest(typed, choices, `Use ${listed(choices, "or")}.`)}`);
    },
  };
}

/** Blank, omitted and 0 all give the fallback, so that every host agrees. Do not use it where 0 differs. */
export function optional<T>(argument: Single<T>): Single<T | undefined>;
export function optional<T>(argument: Single<T>, fallback: NoInfer<T>): Single<T>;
export function optional<T>(argument: Single<T>, fallback?: T): Single<T | undefined> {
  return {
    ...argument,
    optional: true,
    read: (cell, name) => (cell === 0 || isBlank(cell) ? fallback : argument.read(cell, name)),
  };
}

export function range<T>(help: string, read: (grid: Grid, name: string) => T): Range<T> {
  return { takes: "range", help, read };
}

/** An omitted range reaches `read` as one with no rows. */
export function optionalRange<T>(argument: Range<T>): Range<T> {
  return { ...argument, optional: true };
}

/** Every number in a range, row by row. Blank cells are left out. */
export function numbers(help: string, rules: NumberRules, most: number): Range<number[]> {
  return range(help, (grid, name) => {
    const cells = grid.flat().filter((cell) => !isBlank(cell));
    if (cells.length > most) throw invalid(`${name} takes at most ${most.toLocaleString("en-US")} numbers.`);
    return cells.map((cell) => numberIn(cell, name, rules));
  });
}

/** A two-column range of names and values, for functions with too many inputs to pass in order. */
export function namedInputs<I extends Readonly<Record<string, Single<unknown>>>>(
  help: string,
  inputs: I,
): Range<Read<I>> {
  const names = Object.keys(inputs);
  const byKey = new Map(names.map((name) => [headerKey(name), name]));
  const read = (grid: Grid, argument: string): Read<I> => {
    const given = new Map<string, Cell>();
    for (const row of grid) {
      if (row.every((cell) => cell === 0 || isBlank(cell))) continue;
      if (row.length !== 2) throw invalid(`${argument} must have two columns: names, then values.`);
      const [label, cell] = row;
      const typed = textOf(label);
      const name = byKey.get(headerKey(typed));
      if (name === undefined)
        throw invalid(
          `${argument} has no input "${typed}". ${suggest(typed, names, "See the function's help for the names.")}`,
        );
      if (given.has(name)) throw invalid(`${argument} has two rows for ${name}. Keep one.`);
      given.set(name, cell);
    }
    const missing = names.filter((name) => !inputs[name].optional && !given.has(name));
    if (missing.length) throw invalid(`${argument} needs a row for ${listed(missing)}.`);
    return Object.fromEntries(names.map((name) => [name, inputs[name].read(given.get(name) ?? null, name)])) as Read<I>;
  };
  return { ...range(help, read), inputs };
}
