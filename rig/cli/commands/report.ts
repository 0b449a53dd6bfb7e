import { type Command, Option } from "commander";
import { LANGUAGES } from "../../../analysis/report/language.js";
import { REPORT_METHODS } from "../../jobs/report.js";
import { addDurationFlags } from "../duration-flags.js";
import { addPlanFlags } from "../plan-flags.js";
import { addPowerFlags } from "../power-flags.js";
import { addStudyFlags } from "../study-flags.js";

export function addReport(program: Command): void {
  const report = program
    .command("report")
    .description("write a test report, with its tables as CSV files beside it")
    .argument("<source...>", "a data folder, or logger files; for a score, curves")
    .requiredOption("--out <file>", "ending in .html or .pdf")
    .addOption(new Option("--lang <language>", "English or Spanish").choices(LANGUAGES).default("en"))
    .addOption(new Option("--method <name>", "which report").choices(REPORT_METHODS).default("power-curve"))
    .action(async (sources, flags) => (await import("../results/report.js")).runReport(sources, flags));
  addStudyFlags(addDurationFlags(addPowerFlags(addPlanFlags(report))));
}
