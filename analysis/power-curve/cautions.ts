import { aboveBetz } from "../aep/power-coefficient.js";
import type { Campaign } from "./campaign.js";
import { cutInFrom } from "./completeness.js";
import { energyRun } from "./energy-run.js";
import type { Caution } from "./notices.js";
import { type PowerCurveResult, REJECTION_REASONS } from "./result.js";

/** In this much wind any turbine works, and none at so low a Cp. */
const WORKING_WIND_SPEED = 6;
const LEAST_BELIEVABLE_CP = 0.005;
const BELIEVABLE_DENSITY = { low: 0.6, high: 1.7 };

type Findings = Omit<PowerCurveResult, "deviations" | "cautions" | "warnings">;

export function cautionsOf(campaign: Campaign, findings: Findings): Caution[] {
  const impossible = aboveBetz([findings, ...findings.otherSetPoints].flatMap(({ bins }) => bins));
  const first = [
    ...ofRecords(findings),
    ...(impossible ? [{ code: "above-betz" as const, ...impossible }] : []),
  ];
  if (findings.records.used === 0) return first;
  return [...first, ...ofCurve(campaign, findings), ...ofEnergy(findings)];
}

function* ofRecords({ records: { total, used, rejected } }: Findings): Generator<Caution> {
  if (used === 0) yield { code: "no-records", total };
  const reason = REJECTION_REASONS.find((reason) => rejected[reason] > total / 2);
  if (reason) yield { code: "mostly-rejected", reason, count: rejected[reason], total };
}

function* ofCurve({ plan: { turbine } }: Campaign, { bins, method, density }: Findings): Generator<Caution> {
  if (turbine.rotorDiameter === undefined) yield { code: "no-rotor-diameter" };
  else if (method.normalization === "none") yield { code: "cp-at-standard-density" };
  const cp = Math.max(
    0,
    ...bins.filter(({ center }) => center >= WORKING_WIND_SPEED).map((bin) => bin.cp ?? 0),
  );
  if (cp > 0 && cp < LEAST_BELIEVABLE_CP) yield { code: "tiny-cp", cp };
  if (density && (density.mean < BELIEVABLE_DENSITY.low || density.mean > BELIEVABLE_DENSITY.high)) {
    yield { code: "implausible-density", density: density.mean };
  }
  const cutIn = cutInFrom(bins);
  if (cutIn === undefined) yield { code: "no-power" };
  if (turbine.cutIn === undefined && cutIn !== undefined) yield { code: "cut-in-from-data", cutIn };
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
