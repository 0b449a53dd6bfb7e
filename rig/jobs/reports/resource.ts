import type { Report } from "../../../analysis/report/document.js";
import type { Wording } from "../../../analysis/report/language.js";
import { resourceReport } from "../../../analysis/report/resource/report.js";
import { study } from "../methods/resource.js";
import type { AnalysisRequest, Progress } from "../request.js";

export async function report(
  request: AnalysisRequest,
  wording: Wording,
  progress?: Progress,
): Promise<Report> {
  const { result, source } = await study(request, progress);
  return resourceReport(result, source, wording);
}
