/** A variable is its column number. */
export type Variable = number;
export type Term = readonly [variable: Variable, coefficient: number];

export interface Domain {
  /** Zero unless given. */
  readonly lower?: number;
  readonly upper?: number;
  readonly integer?: boolean;
}

export const BINARY: Domain = { upper: 1, integer: true };

/** Σ terms lies between `lower` and `upper`. */
export interface Constraint {
  readonly terms: readonly Term[];
  readonly lower: number;
  readonly upper: number;
}

/** The choices that last, as against flows and amounts, which can follow events. */
export const DESIGN_KINDS = ["site", "technology", "size", "product design", "workforce"] as const;
export type DesignKind = (typeof DESIGN_KINDS)[number];

/** One lasting choice: a whole-number variable, or amounts that are all zero unless it is chosen. */
export interface DesignPart {
  readonly kind: DesignKind;
  readonly name: string;
  readonly variables: readonly Variable[];
}

/** One kind of decision, with a variable for each item. */
export interface Decisions<T> {
  readonly name: string;
  readonly over: readonly T[];
  /** The item in the user's words, such as "Lyon to Turin". */
  label(item: T): string;
  domain(item: T): Domain;
  /** Set if each of these decisions is part of the design. */
  readonly design?: DesignKind;
}

/** One kind of rule, with a row for each item that it applies to. */
export interface Rules<T> {
  readonly name: string;
  readonly over: readonly T[];
  /** The rule in the planner's words, such as "Lyon ships at most 400". */
  meaning(item: T): string;
  /** The input cell that the rule comes from. Rules that only hold the model together have none. */
  where?(item: T): string;
  row(item: T): Constraint | undefined;
}

export function atMost(terms: readonly Term[], upper: number): Constraint {
  return { terms, lower: -Infinity, upper };
}

export function atLeast(terms: readonly Term[], lower: number): Constraint {
  return { terms, lower, upper: Infinity };
}

export function exactly(terms: readonly Term[], value: number): Constraint {
  return { terms, lower: value, upper: value };
}

export function sum(variables: readonly Variable[], coefficient = 1): Term[] {
  return variables.map((variable) => [variable, coefficient]);
}

/** A model's decisions and physical rules. Rows are made on demand, so stating a large model is cheap. */
export class Problem {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integer: boolean[] = [];
  readonly decisions: { readonly first: Variable; readonly family: Decisions<unknown> }[] = [];
  readonly rules: Rules<unknown>[] = [];
  readonly design: DesignPart[] = [];

  get size(): number {
    return this.lower.length;
  }

  /** Adds a variable per item, and returns them in the items' order. */
  decide<T>(family: Decisions<T>): Variable[] {
    this.decisions.push({ first: this.size, family });
    return family.over.map((item) => {
      const { lower = 0, upper = Infinity, integer = false } = family.domain(item);
      if (family.design) this.design.push({ kind: family.design, name: family.label(item), variables: [this.size] });
      this.upper.push(upper);
      this.integer.push(integer);
      return this.lower.push(lower) - 1;
    });
  }

  require<T>(family: Rules<T>): void {
    this.rules.push(family);
  }

  /** Adds a rule that has a single row. */
  requireOne(name: string, meaning: string, row: Constraint, where?: string): void {
    this.require({ name, over: [row], meaning: () => meaning, row: () => row, ...(where && { where: () => where }) });
  }

  eachRow(visit: (row: Constraint, family: Rules<unknown>, item: unknown) => void): void {
    for (const family of this.rules) {
      for (const item of family.over) {
        const row = family.row(item);
        if (row) visit(row, family, item);
      }
    }
  }
}
