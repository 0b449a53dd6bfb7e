import { InputError } from "../input-error.js";
import type { Plan } from "../plan/plan.js";
import { stated } from "../plan/stated.js";
import type { Turbine } from "../plan/turbine.js";
import { CLASS_WINDS } from "../plan/wind-classes.js";
import { POWER_CURVE_PROFILES } from "../power-curve/profiles.js";
import { suggest } from "../text/suggest.js";
import { DURATION_PROFILES, type DurationProfile, durationProfileNamed } from "./profiles.js";
import type { DesignWind, DurationMethod } from "./result.js";

/** What the plan asks of a duration test. */
export function durationMethodOf(plan: Plan): DurationMethod {
  const { profile: _name, thresholds, ...settings } = plan.duration;
  const profile = profileOf(plan);
  return {
    profile,
    thresholds: { ...DURATION_PROFILES[profile], ...stated(thresholds) },
    designWind: designWindOf(plan.turbine),
    ...settings,
  };
}

/** One plan can serve both tests, and its profile may then be the power curve's. */
export function isPowerCurveProfile(name: string | undefined): name is string {
  return name !== undefined && Object.hasOwn(POWER_CURVE_PROFILES, name);
}

function profileOf({ profile, duration }: Plan): DurationProfile {
  const name = (isPowerCurveProfile(profile) ? undefined : profile) ?? duration.profile ?? "ed3";
  const found = durationProfileNamed(name);
  if (found) return found;
  const known = Object.keys(DURATION_PROFILES);
  throw new InputError(`The duration test has no profile "${name}". ${suggest(name, known)}`);
}

function designWindOf(turbine: Turbine): DesignWind | null {
  const { averageWindSpeed, referenceWindSpeed = null } = turbine;
  if (turbine.class && turbine.class !== "S") return { class: turbine.class, ...CLASS_WINDS[turbine.class] };
  if (averageWindSpeed !== undefined) return { class: "S", averageWindSpeed, referenceWindSpeed };
  if (turbine.class === undefined) return null;
  throw new InputError(
    "Class S needs the designer's average wind speed. Give it as turbine.averageWindSpeed or with --average-wind-speed.",
  );
}
