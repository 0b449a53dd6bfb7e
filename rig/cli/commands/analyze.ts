import type { Command } from "commander";

export function addAnalyze(program: Command): void {
  program.command("analyze").description("compute a result from a data folder, logger files or a curve");
}
