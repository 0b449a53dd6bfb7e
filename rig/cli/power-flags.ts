import { type Command, InvalidArgumentError, Option } from "commander";
import type { Weibull } from "../../analysis/aep/wind-distribution.js";
import type { PlanInput } from "../../analysis/plan/plan.js";
import type { PowerCurveSettings } from "../../analysis/plan/power-curve.js";
import { toNumber } from "./flag-values.js";
import type { PlanFlags } from "./plan-flags.js";

export type PowerFlags = PlanFlags &
  Partial<Pick<PowerCurveSettings, "weibull" | "coverageFactor" | "categoryA">>;

function toWeibull(text: string): Weibull {
  const [k, c, ...rest] = text.split(",").map(Number);
  if (k > 0 && c > 0 && rest.length === 0) return { k, c };
  throw new InvalidArgumentError("It needs the shape and the scale in m/s, as 2.1,6.4.");
}

/** The settings of the annual energy and its uncertainty. */
export function addPowerFlags(command: Command): Command {
  return command
    .optionsGroup("Energy and uncertainty:")
    .option("--weibull <k,c>", "a site's wind, for an annual energy of its own", toWeibull)
    .option("--coverage-factor <k>", "of the expanded uncertainty (default: 2)", toNumber)
    .addOption(new Option("--category-a <kind>", "σ/√N, or σ itself").choices(["standard-error", "sd"]))
    .optionsGroup("Options:");
}

export function powerPlanOf({ weibull, coverageFactor, categoryA }: PowerFlags): PlanInput {
  return { powerCurve: { weibull, coverageFactor, categoryA } };
}
