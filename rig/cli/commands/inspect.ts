import type { Command } from "commander";
import { addReadingFlags, type PlanFlags } from "../plan-flags.js";

export function addInspect(program: Command): void {
  addReadingFlags(program.command("inspect"))
    .description("say how a logger file is read: its format, times, columns and faults")
    .argument("<file...>", "logger files, or a folder of them")
    .action(async (files: string[], flags: PlanFlags) =>
      (await import("../results/inspect.js")).showInspection(files, flags),
    );
}
