import type { AnalysisRequest, Progress } from "./request.js";

/** Plain JSON. A value that could not be computed is null, and a warning says why. */
interface AnalysisResult {
  warnings: string[];
}

type Job<Result> = (request: AnalysisRequest, progress?: Progress) => Promise<Result>;

/** Each method loads only when it runs. */
const JOBS = {
  "power-curve": async () => (await import("./methods/power-curve.js")).analyze,
  aep: async () => (await import("./methods/aep.js")).analyze,
  duration: async () => (await import("./methods/duration.js")).analyze,
  anemometer: async () => (await import("./methods/anemometer.js")).analyze,
  resource: async () => (await import("./methods/resource.js")).analyze,
  score: async () => (await import("./methods/score.js")).analyze,
} satisfies Record<string, () => Promise<Job<AnalysisResult>>>;

export type AnalysisMethod = keyof typeof JOBS;
export const ANALYSIS_METHODS = Object.keys(JOBS) as AnalysisMethod[];
export type ResultOf<Method extends AnalysisMethod> = (typeof JOBS)[Method] extends () => Promise<
  Job<infer Result>
>
  ? Result
  : never;

/** The one way in for the command line, the flows and a running test. */
export async function runAnalysis<Method extends AnalysisMethod>(
  method: Method,
  request: AnalysisRequest,
  progress?: Progress,
): Promise<ResultOf<Method>> {
  const load: () => Promise<Job<AnalysisResult>> = JOBS[method];
  return (await (
    await load()
  )(request, progress)) as ResultOf<Method>;
}
