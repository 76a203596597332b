import { invalid } from "../src/formulas/errors";
import type { NumberRules } from "../src/tables/fields";
import { numbers, range, type Range } from "./arguments";

/** At least one number. Zeros are left out with the blanks, since some hosts send a blank as 0. */
export function numbersAboveZero(help: string, rules: NumberRules, most: number): Range<number[]> {
  const all = numbers(help, { above: 0, ...rules }, most);
  return range(help, (grid, name) => {
    const found = all.read([grid.flat().filter((cell) => cell !== 0)], name);
    if (found.length === 0) throw invalid(`${name} is blank or 0. Give at least one number above 0.`);
    return found;
  });
}
