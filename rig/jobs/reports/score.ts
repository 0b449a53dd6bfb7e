import type { Report } from "../../../analysis/report/document.js";
import type { Wording } from "../../../analysis/report/language.js";
import { scoreReport } from "../../../analysis/report/score/report.js";
import { study } from "../methods/score.js";
import type { AnalysisRequest, Progress } from "../request.js";

export async function report(
  request: AnalysisRequest,
  wording: Wording,
  progress?: Progress,
): Promise<Report> {
  const { result, source } = await study(request, progress);
  return scoreReport(result, source, wording);
}
