import type { Series } from "../series/series.js";
import { flagDisagreement } from "./disagreement.js";
import { Flags } from "./flags.js";
import { flagNoPower } from "./no-power.js";
import { flagOutOfRange } from "./range.js";
import type { ScreeningPlan } from "./settings.js";
import { flagSpikes } from "./spike.js";
import { flagStuck } from "./stuck.js";

/** Flags the doubtful values of a series and changes none. With screening off, nothing is flagged. */
export function screenSeries(series: Series, plan: ScreeningPlan): Flags {
  const flags = new Flags(series.timeMs.length);
  if (!plan.screening.enabled) return flags;
  // A fault that one sensor shows by itself comes first, so that its partner is not blamed too.
  flagOutOfRange(series, plan.screening, flags);
  flagStuck(series, plan, flags);
  flagSpikes(series, plan, flags);
  flagDisagreement(series, plan.screening, flags);
  flagNoPower(series, plan, flags);
  return flags;
}
