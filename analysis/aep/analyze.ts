import { STANDARD_DENSITY } from "../atmosphere/density.js";
import type { Plan } from "../plan/plan.js";
import { warningOf } from "../power-curve/wording.js";
import { type EnergyYield, energyYield } from "./annual-energy.js";
import type { CurvePoint } from "./curve.js";
import { aboveBetz, powerCoefficient } from "./power-coefficient.js";

/** A curve that never reaches this many watts is more likely in kW than of a toy. */
const LEAST_BELIEVABLE_PEAK_W = 20;

export interface TabulatedEnergy extends EnergyYield {
  /** Each point with its Cp at 1.225 kg/m³, which needs the rotor diameter. */
  points: (CurvePoint & { cp: number | null })[];
  warnings: string[];
}

/** The annual energy and the ratings of a tabulated curve, used as given. */
export function analyzeTabulatedCurve(
  curve: readonly CurvePoint[],
  { turbine, powerCurve }: Plan,
): TabulatedEnergy {
  const { rotorDiameter, cutOut } = turbine;
  const points = curve.map((point) => ({
    ...point,
    cp: rotorDiameter === undefined ? null : powerCoefficient(point, rotorDiameter, STANDARD_DENSITY),
  }));
  const findings = { ...energyYield(curve, { cutOut, weibull: powerCurve.weibull }), points };
  return { ...findings, warnings: [...ofPower(findings), ...ofUncertainty(curve)] };
}

function* ofPower({
  points,
  referencePower,
  peakPower,
}: Omit<TabulatedEnergy, "warnings">): Generator<string> {
  const impossible = aboveBetz(points.map(({ windSpeed, cp }) => ({ center: windSpeed, cp })));
  if (impossible) yield warningOf({ code: "above-betz", ...impossible });
  if (referencePower === null) yield warningOf({ code: "no-reference-power" });
  if (peakPower === null) return;
  if (peakPower <= 0) yield warningOf({ code: "no-power" });
  else if (peakPower < LEAST_BELIEVABLE_PEAK_W) {
    yield `The peak power is only ${peakPower} W. If the table is in kW, say so with --unit power=kW.`;
  }
}

function* ofUncertainty(curve: readonly CurvePoint[]): Generator<string> {
  const lacking = (key: "uA" | "uB") => curve.filter((point) => typeof point[key] !== "number").length;
  if (lacking("uB") === curve.length) {
    yield "The table has no category B uncertainty (a column u_b), so the AEP uncertainty is not computed.";
    return;
  }
  for (const [key, category] of [
    ["uA", "A"],
    ["uB", "B"],
  ] as const) {
    if (lacking(key) === 0) continue;
    yield `Category ${category} is missing at ${lacking(key)} of the ${curve.length} points; the AEP uncertainty takes it as zero there.`;
  }
}
