// PLACEHOLDER
import type { Report } from "../../../analysis/report/document.js";
import type { Wording } from "../../../analysis/report/language.js";
import type { AnalysisRequest, Progress } from "../request.js";

export async function report(
  _request: AnalysisRequest,
  _wording: Wording,
  _progress?: Progress,
): Promise<Report> {
  throw new Error("Not built yet.");
}
