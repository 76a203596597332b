import { openStudy } from "../../study/study";
import type { Command } from "../command";
import { planless } from "../ending";
import { openInput } from "../input";

export const check: Command = {
  name: "check",
  operands: ["INPUT"],
  help: "List every problem in the inputs, without solving.",
  flags: ["set", "study"],
  async run([path], flags) {
    const input = await openInput(path, flags);
    const { study, problems, warnings } = openStudy(input.source);
    if (!study) return planless({ status: "invalid", problems, warnings: [...input.warnings, ...warnings] });
    return planless({
      status: study.obstacles.length ? "infeasible" : "valid",
      problems: study.obstacles,
      warnings: [...input.warnings, ...study.warnings],
    });
  },
};
