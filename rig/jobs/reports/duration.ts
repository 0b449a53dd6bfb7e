import type { Report } from "../../../analysis/report/document.js";
import { durationReport } from "../../../analysis/report/duration/report.js";
import type { Wording } from "../../../analysis/report/language.js";
import { withDataset } from "../open-dataset.js";
import type { AnalysisRequest, Progress } from "../request.js";

export function report(request: AnalysisRequest, wording: Wording, progress?: Progress): Promise<Report> {
  return withDataset(request, progress, (dataset) => durationReport(dataset, wording));
}
