// PLACEHOLDER
import type { Command } from "commander";

export function addProcedure(_program: Command): void {}
