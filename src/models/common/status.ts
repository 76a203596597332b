import type { Domain } from "../../solver/problem";
import { choice, optional, rule } from "../../tables/fields";

export const statusColumn = rule(
  "blank",
  optional(choice("Status", "open, closed, or blank for GreenSolve to decide.", ["open", "closed"])),
);

export type SiteStatus = "open" | "closed" | undefined;

/** The yes-or-no decision to open a candidate site, fixed where the user has decided. */
export function openDomain(status: SiteStatus): Domain {
  return { lower: status === "open" ? 1 : 0, upper: status === "closed" ? 0 : 1, integer: true };
}
