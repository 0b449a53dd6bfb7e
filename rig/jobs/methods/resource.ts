import { statSync } from "node:fs";
import type { Provenance } from "../../../analysis/dataset.js";
import { type Plan, resolvePlan } from "../../../analysis/plan/plan.js";
import type { StudySource } from "../../../analysis/report/parts/study-source.js";
import { analyzeResource } from "../../../analysis/resource/analyze.js";
import type { ResourceResult } from "../../../analysis/resource/result.js";
import type { Series } from "../../../analysis/series/series.js";
import { DAY_MS } from "../../../analysis/series/time-units.js";
import { isLogSource } from "../../log/read/log-path.js";
import { withDataset } from "../open-dataset.js";
import type { AnalysisRequest, Progress } from "../request.js";
import { readCurves } from "../studies/curves.js";
import { sourceOf } from "../studies/source.js";

/** The seconds of files up to this size fit in a small computer's memory. */
const SMALL_FILES_BYTES = 50e6;
const MINUTE_SECONDS = 60;

export async function analyze(
  request: AnalysisRequest,
  progress?: Progress,
): Promise<ResourceResult & { provenance: Provenance }> {
  const { result, source } = await study(request, progress);
  return { ...result, provenance: source.provenance };
}

export async function study(
  request: AnalysisRequest,
  progress?: Progress,
): Promise<{ result: ResourceResult; source: StudySource }> {
  const files = await readCurves(request.curves ?? [], request.plans);
  // The user's diameter only: the turbine on a data folder's bench need not be the curve's.
  const { rotorDiameter } = resolvePlan(...request.plans).turbine;
  const curves = files.map(({ name, points }) => ({ name, curve: points, rotorDiameter }));
  return withDataset(request, progress, async (dataset) => {
    const { plan } = dataset;
    const recordSeconds =
      plan.resource.recordSeconds ?? (areSmallFiles(request.sources) ? 1 : longestRecord(plan));
    const fastSeries =
      recordSeconds > 1 ? (fromMs: number) => firstSeconds(request, plan, fromMs) : undefined;
    const result = await analyzeResource(dataset, { curves, recordSeconds, fastSeries });
    return { result, source: await sourceOf(dataset, files) };
  });
}

function areSmallFiles(sources: string[]): boolean {
  const sizes = sources.map((source) => {
    const found = statSync(source, { throwIfNoEntry: false });
    return found?.isFile() && !isLogSource(source) ? found.size : Number.POSITIVE_INFINITY;
  });
  return sizes.reduce((sum, size) => sum + size, 0) <= SMALL_FILES_BYTES;
}

/** Up to a minute, and still able to give every averaging time. */
function longestRecord({ resource }: Plan): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return [...resource.averagingSeconds, resource.curveSeconds].reduce(divisor, MINUTE_SECONDS);
}

/** Only the days that the spectrum takes are read second by second. */
function firstSeconds(request: AnalysisRequest, { resource, period }: Plan, fromMs: number): Promise<Series> {
  const lastMs = period.to === undefined ? Number.POSITIVE_INFINITY : Date.parse(period.to);
  const [from, to] = [fromMs, Math.min(lastMs, fromMs + resource.spectrumDays * DAY_MS)].map((ms) =>
    new Date(ms).toISOString(),
  );
  const plans = [...request.plans, { period: { from, to } }];
  return withDataset({ ...request, plans }, undefined, (dataset) => dataset.series(1));
}
