// Plain HiGHS on an MPS file, with default options. Usage: highs.js FILE SECONDS GAP
const { readFileSync } = require("node:fs");
const loadHighs = require("highs");

const [file, seconds, gap] = process.argv.slice(2);

loadHighs().then((highs) =>
  highs.withModel((model) => {
    const { modelStatus, solutionStatus } = highs.constants;
    model.options.set({ output_flag: false, time_limit: Number(seconds), mip_rel_gap: Number(gap) });
    model.readModel({ format: "mps", data: readFileSync(file) });
    model.run();
    const status = model.getModelStatus();
    const infeasible = status === modelStatus.infeasible;
    const found = model.info.get("primal_solution_status") === solutionStatus.feasible;
    const plan = found && { objective: model.getObjectiveValue(), bound: Number(model.info.get("mip_dual_bound")) };
    console.log(JSON.stringify({ finished: infeasible || status === modelStatus.optimal, infeasible, ...plan }));
  }),
);
