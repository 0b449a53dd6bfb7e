import type { Provenance } from "../../../analysis/dataset.js";
import { analyzePowerCurve } from "../../../analysis/power-curve/analyze.js";
import type { PowerCurveResult } from "../../../analysis/power-curve/result.js";
import { withDataset } from "../open-dataset.js";
import type { AnalysisRequest, Progress } from "../request.js";

export function analyze(
  request: AnalysisRequest,
  progress?: Progress,
): Promise<PowerCurveResult & { provenance: Provenance }> {
  return withDataset(request, progress, async (dataset) => {
    const { result } = await analyzePowerCurve(dataset);
    return { ...result, provenance: await dataset.provenance() };
  });
}
