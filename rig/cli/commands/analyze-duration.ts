// PLACEHOLDER
import type { Command } from "commander";

export function addDurationAnalysis(_program: Command): void {}
