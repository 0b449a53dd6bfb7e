import { anemometerReport } from "../../../analysis/report/anemometer/report.js";
import type { Report } from "../../../analysis/report/document.js";
import type { Wording } from "../../../analysis/report/language.js";
import { study } from "../methods/anemometer.js";
import type { AnalysisRequest, Progress } from "../request.js";

export async function report(
  request: AnalysisRequest,
  wording: Wording,
  progress?: Progress,
): Promise<Report> {
  const { source, ...analysis } = await study(request, progress);
  return anemometerReport(analysis, source, wording);
}
