// PLACEHOLDER
import type { Command } from "commander";

export function addCalibration(_program: Command): void {}
