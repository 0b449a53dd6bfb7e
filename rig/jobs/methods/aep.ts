import { analyzeTabulatedCurve, type TabulatedEnergy } from "../../../analysis/aep/analyze.js";
import type { Provenance } from "../../../analysis/dataset.js";
import { readCurve } from "../../../analysis/import/read-curve.js";
import { InputError } from "../../../analysis/input-error.js";
import { resolvePlan } from "../../../analysis/plan/plan.js";
import type { AnalysisRequest } from "../request.js";

type CurveEnergy = TabulatedEnergy & { provenance: Provenance };

/** The first curve's energy, with that of any others. */
export async function analyze({
  sources,
  plans,
}: AnalysisRequest): Promise<CurveEnergy & { coverageFactor: number; otherCurves: CurveEnergy[] }> {
  const plan = resolvePlan(...plans);
  const curves: CurveEnergy[] = [];
  for (const source of sources) {
    const { points, provenance } = await readCurve(source, plan);
    curves.push({ ...analyzeTabulatedCurve(points, plan), provenance });
  }
  const [first, ...otherCurves] = curves;
  if (!first) throw new InputError("Name a table of wind speed and power.");
  return { ...first, coverageFactor: plan.powerCurve.coverageFactor, otherCurves };
}
