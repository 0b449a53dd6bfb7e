// PLACEHOLDER
import type { AnalysisRequest, Progress } from "../request.js";

export async function analyze(
  _request: AnalysisRequest,
  _progress?: Progress,
): Promise<{ warnings: string[] }> {
  throw new Error("Not built yet.");
}
