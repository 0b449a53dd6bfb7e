import type { Report } from "../../../analysis/report/document.js";
import type { Wording } from "../../../analysis/report/language.js";
import { powerCurveReport } from "../../../analysis/report/power-curve/report.js";
import { withDataset } from "../open-dataset.js";
import type { AnalysisRequest, Progress } from "../request.js";

export function report(request: AnalysisRequest, wording: Wording, progress?: Progress): Promise<Report> {
  return withDataset(request, progress, (dataset) => powerCurveReport(dataset, wording));
}
