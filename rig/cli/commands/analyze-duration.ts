import type { Command } from "commander";
import { addDurationFlags } from "../duration-flags.js";
import { addPlanFlags } from "../plan-flags.js";

export function addDurationAnalysis(analyze: Command): void {
  addDurationFlags(addPlanFlags(analyze.command("duration")))
    .description("the requirements, time classes and power degradation of a duration test (IEC 61400-2)")
    .argument("<source...>", "a data folder, or logger files")
    .addHelpText("after", "\nProfiles: iec-61400-2-ed3 (the default), iec-61400-2-ed2 or ed2, awea-9.1.")
    .action(async (sources, flags) => (await import("../results/duration.js")).runDuration(sources, flags));
}
