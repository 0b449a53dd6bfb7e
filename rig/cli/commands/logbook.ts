// PLACEHOLDER
import type { Command } from "commander";

export function addLogbook(_program: Command): void {}
