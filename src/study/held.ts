import { type Design, holdDesign } from "../planning/design";
import type { Model } from "../planning/model";
import type { DesignKind } from "../solver/problem";
import type { Study } from "./study";

/**
 * The study with a design, or some kinds of its choices, no longer open to choice. Solve it without
 * `explain`: mends are tried on the cells, which know nothing of the hold.
 */
export function holding(study: Study, design: Design, kinds?: readonly DesignKind[]): Study {
  const model: Model = {
    ...study.model,
    formulate(inputs, problem, ledger) {
      const formulation = study.model.formulate(inputs, problem, ledger);
      holdDesign(problem, design, kinds);
      return formulation;
    },
  };
  return { ...study, model };
}
