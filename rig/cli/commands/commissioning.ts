// PLACEHOLDER
import type { Command } from "commander";

export function addCommissioning(_program: Command): void {}
