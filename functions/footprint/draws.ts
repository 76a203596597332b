import { invalid } from "../../src/formulas/errors";
import { figure } from "../../src/tables/words";
import { number, optional } from "../arguments";

const LEAST_DRAWS = 100;
const USUAL_DRAWS = 10_000;
const MOST_DRAWS = 200_000;
/** Fewer would give a rough answer, which must be asked for. */
const LEAST_UNASKED = 1000;

/** Limits on draws × inputs, since a call blocks Excel's runtime. Ranking a draw costs more than making it. */
export const MOST_DRAWN = 2_000_000;
export const MOST_RANKED = 1_000_000;

export const sampling = {
  draws: optional(
    number(
      `Number of random draws, ${LEAST_DRAWS} to ${figure(MOST_DRAWS)}. If omitted, ${figure(USUAL_DRAWS)}, or fewer for a long table.`,
      { min: LEAST_DRAWS, max: MOST_DRAWS, whole: true },
    ),
  ),
  seed: optional(
    number("A whole number that fixes the draws. If omitted, 1.", { min: 1, max: 2 ** 32 - 1, whole: true }),
    1,
  ),
};

export function limitNote(most: number, what = "uncertain inputs"): string {
  return `Draws × ${what} may not exceed ${figure(most)}.`;
}

export function drawsFor(asked: number | undefined, inputs: number, most: number, what = "uncertain inputs"): number {
  const room = Math.floor(most / inputs);
  const draws = asked ?? Math.max(LEAST_UNASKED, Math.min(USUAL_DRAWS, room));
  if (draws <= room) return draws;
  const mend = room < LEAST_DRAWS ? `Use fewer ${what}.` : `Set draws to ${figure(room)} or less.`;
  throw invalid(`draws × ${what} may not exceed ${figure(most)}, and there are ${figure(inputs)} ${what}. ${mend}`);
}
