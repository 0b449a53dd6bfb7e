import type { Command } from "commander";
import { addDurationAnalysis } from "./analyze-duration.js";
import { addPowerAnalyses } from "./analyze-power.js";
import { addStudies } from "./analyze-studies.js";

export function addAnalyze(program: Command): void {
  const analyze = program
    .command("analyze")
    .description("compute a result from a data folder, logger files or a curve");
  addPowerAnalyses(analyze);
  addDurationAnalysis(analyze);
  addStudies(analyze);
}
