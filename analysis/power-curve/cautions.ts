import type { Campaign } from "./campaign.js";
import { cutInFrom } from "./completeness.js";
import { energyRun } from "./energy-run.js";
import type { Caution } from "./notices.js";
import { type PowerBin, type PowerCurveResult, REJECTION_REASONS } from "./result.js";

const BETZ_LIMIT = 16 / 27;
/** Below this the wind carries so little that a sensor's zero error alone can pass the Betz limit. */
const LEAST_SPEED_FOR_BETZ = 4;
const BELIEVABLE_DENSITY = { low: 0.6, high: 1.7 };

type Findings = Omit<PowerCurveResult, "deviations" | "cautions" | "warnings">;

export function cautionsOf(campaign: Campaign, findings: Findings): Caution[] {
  if (findings.records.used === 0) return [...ofRecords(findings)];
  return [...ofRecords(findings), ...ofCurve(campaign, findings), ...ofEnergy(findings)];
}

function* ofRecords({ records: { total, used, rejected } }: Findings): Generator<Caution> {
  if (used === 0) yield { code: "no-records", total };
  const reason = REJECTION_REASONS.find((reason) => rejected[reason] > total / 2);
  if (reason) yield { code: "mostly-rejected", reason, count: rejected[reason], total };
}

function* ofCurve({ plan: { turbine } }: Campaign, { bins, method, density }: Findings): Generator<Caution> {
  if (turbine.rotorDiameter === undefined) yield { code: "no-rotor-diameter" };
  else if (method.normalization === "none") yield { code: "cp-at-standard-density" };
  const best = mostEfficient(bins);
  if (best?.cp && best.cp > BETZ_LIMIT) yield { code: "above-betz", cp: best.cp, center: best.center };
  if (density && (density.mean < BELIEVABLE_DENSITY.low || density.mean > BELIEVABLE_DENSITY.high)) {
    yield { code: "implausible-density", density: density.mean };
  }
  const cutIn = cutInFrom(bins);
  if (cutIn === undefined) yield { code: "no-power" };
  if (turbine.cutIn === undefined && cutIn !== undefined) yield { code: "cut-in-from-data", cutIn };
}

/** Among the full bins where there are any: one odd record proves no wrong unit. */
function mostEfficient(bins: PowerBin[]): PowerBin | undefined {
  const windy = bins.filter(({ center }) => center >= LEAST_SPEED_FOR_BETZ);
  const full = windy.filter((bin) => bin.full);
  return (full.length > 0 ? full : windy).sort((a, b) => (b.cp ?? 0) - (a.cp ?? 0))[0];
}

function* ofEnergy({ bins, method, referencePower }: Findings): Generator<Caution> {
  const { points, interpolated, outside } = energyRun(bins, method.binWidth);
  if (points.length === 0) {
    yield { code: "no-full-bins", requiredMinutes: method.thresholds.binMinutes };
    return;
  }
  if (interpolated.length > 0) yield { code: "interpolated-bins", centers: interpolated };
  if (outside.length > 0) yield { code: "bins-outside-aep", centers: outside };
  const lone = bins.filter((bin) => points.includes(bin) && bin.uA === null && bin.uB !== null);
  if (lone.length > 0) yield { code: "single-record-bins", centers: lone.map(({ center }) => center) };
  if (referencePower === null) yield { code: "no-reference-power" };
}
