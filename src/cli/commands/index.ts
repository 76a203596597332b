import type { Command } from "../command";
import { check } from "./check";
import { solve } from "./solve";

/** Every command, in the order that the help lists them. */
export const commands: readonly Command[] = [check, solve];
