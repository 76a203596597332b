import type { Notes } from "../../tables/notes";
import type { ProductionInputs } from "./tables";

export function check({ activities }: ProductionInputs, notes: Notes): void {
  for (const needed of ["Regular hours", "Produce"]) {
    if (activities.indexOf(needed) === undefined) {
      notes.error(
        activities.whereHeader("name"),
        `Activities needs a "${needed}" row. Add one, with zeros if it is free.`,
      );
    }
  }
}
