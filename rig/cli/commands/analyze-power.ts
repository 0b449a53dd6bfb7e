// PLACEHOLDER
import type { Command } from "commander";

export function addPowerAnalyses(_program: Command): void {}
