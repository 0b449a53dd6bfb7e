import type { Provenance } from "../../../analysis/dataset.js";
import { analyzeDuration } from "../../../analysis/duration/analyze.js";
import type { DurationResult } from "../../../analysis/duration/result.js";
import { withDataset } from "../open-dataset.js";
import type { AnalysisRequest, Progress } from "../request.js";

export function analyze(
  request: AnalysisRequest,
  progress?: Progress,
): Promise<DurationResult & { provenance: Provenance }> {
  return withDataset(request, progress, async (dataset) => ({
    ...(await analyzeDuration(dataset)),
    provenance: await dataset.provenance(),
  }));
}
