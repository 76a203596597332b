import type { RunStatus } from "../solver/solver";
import type { Aim, Goal, Limit } from "./goal";

export interface Search {
  readonly aim: Aim;
  readonly limits: readonly Limit[];
  /** What the answer will be refined for. An engine may leave out plans that refining would change. */
  readonly goal?: Goal;
  readonly gap: number;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  /** The last answer failed its check: use the tightest tolerances. */
  readonly strict?: boolean;
  /** A plan known to keep the limits. */
  readonly start?: Float64Array;
  readonly onPlan?: (values: Float64Array) => void;
  readonly onBound?: (bound: number) => void;
}

export interface Found {
  readonly status: RunStatus;
  /** A value per variable of the problem. */
  readonly values?: Float64Array;
  /** No plan within the limits scores lower. */
  readonly bound: number;
}

/** A way of finding plans. Nothing that it returns is trusted until it has been checked. */
export interface Engine {
  search(search: Search): Found;
  /** Keeps a plan's whole-number decisions and makes the rest exactly best, ties included. */
  refine(values: Float64Array, goal: Goal, deadline: number): Float64Array | undefined;
  /**
   * True only if it is proved that no other whole-number decisions than those of `search.start` score `atMost`
   * or less. That settles every later tie at once, for much less than a search for each.
   */
  standsAlone?(search: Search & { readonly start: Float64Array }, atMost: number): boolean;
}
