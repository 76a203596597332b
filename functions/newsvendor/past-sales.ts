import { invalid } from "../../src/formulas/errors";
import type { Demand } from "../../src/formulas/newsvendor/demand";
import { observed } from "../../src/formulas/newsvendor/history";
import { isBlank } from "../../src/tables/cells";
import { optionalRange, range, type Range, zeroOrMore } from "../arguments";
import { isOmitted } from "../cells";

/** Blanks keep their places, so that sales and weights stay paired. */
export type Series = readonly (number | undefined)[];

const MOST_CELLS = 100_000;

function series(help: string): Range<Series> {
  const amount = zeroOrMore(help);
  return range(help, (grid, name) => {
    const cells = grid.flat();
    if (cells.length > MOST_CELLS) throw invalid(`${name} takes at most 100,000 cells. Use a smaller range.`);
    if (isOmitted(grid)) return [];
    return cells.map((cell) => (isBlank(cell) ? undefined : amount.read(cell, name)));
  });
}

export const past_sales = series("Units demanded in past periods, one period to a cell.");
export const weights = optionalRange(
  series("How often or how likely each of past_sales is, in any unit. The default is equal weights."),
);

/** A column of prices asks for the same history once for each row. */
const known = new WeakMap<Series, Demand>();

export function pastDemand(sales: Series, weighting: Series): Demand {
  if (!known.has(sales)) known.set(sales, paired(sales, weighting));
  return known.get(sales)!;
}

function paired(pastSales: Series, weighting: Series): Demand {
  if (weighting.length && weighting.length !== pastSales.length)
    throw invalid("weights must have one cell for each cell of past_sales.");
  return observed(
    pastSales.flatMap((sales, k) => {
      if (sales === undefined && weighting[k]) throw invalid(`Cell ${k + 1} of past_sales is blank but has a weight.`);
      if (sales === undefined) return [];
      const weight = weighting.length ? weighting[k] : 1;
      if (weight === undefined)
        throw invalid(`Cell ${k + 1} of weights is blank. Give a weight, or 0 to leave it out.`);
      return [{ sales, weight }];
    }),
  );
}
