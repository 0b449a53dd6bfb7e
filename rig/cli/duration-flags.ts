import type { Command } from "commander";
import { InputError } from "../../analysis/input-error.js";
import type { PlanInput } from "../../analysis/plan/plan.js";
import { toNumber } from "./flag-values.js";
import type { PlanFlags } from "./plan-flags.js";

export type DurationFlags = PlanFlags & { averageWindSpeed?: number };

export function addDurationFlags(command: Command): Command {
  return command
    .optionsGroup("A duration test:")
    .option("--average-wind-speed <m/s>", "the designer's Vave, which makes it class S", toNumber)
    .optionsGroup("Options:");
}

export function durationPlanOf({ averageWindSpeed, class: windClass = "S" }: DurationFlags): PlanInput {
  if (averageWindSpeed === undefined) return {};
  if (windClass !== "S")
    throw new InputError(`--average-wind-speed is for class S; class ${windClass} has its own.`);
  return { turbine: { class: "S", averageWindSpeed } };
}
