import { analyzeAnemometer } from "../../../analysis/anemometer/analyze.js";
import type { AnemometerAnalysis, AnemometerResult } from "../../../analysis/anemometer/result.js";
import type { Provenance } from "../../../analysis/dataset.js";
import { InputError } from "../../../analysis/input-error.js";
import type { StudySource } from "../../../analysis/report/parts/study-source.js";
import { withDataset } from "../open-dataset.js";
import type { AnalysisRequest, Progress } from "../request.js";
import { readCurves } from "../studies/curves.js";
import { sourceOf } from "../studies/source.js";

export async function analyze(
  request: AnalysisRequest,
  progress?: Progress,
): Promise<AnemometerResult & { provenance: Provenance }> {
  const { result, source } = await study(request, progress);
  return { ...result, provenance: source.provenance };
}

/** With the series that a report plots. */
export async function study(
  request: AnalysisRequest,
  progress?: Progress,
): Promise<AnemometerAnalysis & { source: StudySource }> {
  const { curves: paths = [], plans } = request;
  if (paths.length > 1)
    throw new InputError(`The anemometer study takes one curve, and ${paths.length} are given.`);
  const curves = await readCurves(paths, plans);
  return withDataset(request, progress, async (dataset) => ({
    ...(await analyzeAnemometer(dataset, curves[0]?.points)),
    source: await sourceOf(dataset, curves),
  }));
}
