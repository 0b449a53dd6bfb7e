import type { Command } from "commander";
import { addPlanFlags } from "../plan-flags.js";
import { addPowerFlags } from "../power-flags.js";

export function addPowerAnalyses(analyze: Command): void {
  addPowerFlags(addPlanFlags(analyze.command("power-curve")))
    .description("the power curve and the annual energy, with their uncertainty (IEC 61400-12-1)")
    .argument("<source...>", "a data folder, or logger files")
    .action(async (sources, flags) =>
      (await import("../results/power-curve.js")).runPowerCurve(sources, flags),
    );
  addPowerFlags(addPlanFlags(analyze.command("aep")))
    .description("the annual energy of a tabulated curve")
    .argument("<curve...>", "tables of wind speed and power, used as given; or a data folder")
    .action(async (curves, flags) => (await import("../results/aep.js")).runAep(curves, flags));
}
