import { withCupCorrection } from "../../analysis/anemometer/correction.js";
import type { Dataset } from "../../analysis/dataset.js";
import { InputError } from "../../analysis/input-error.js";
import { isLogSource } from "../log/read/log-path.js";
import type { AnalysisRequest, Progress } from "./request.js";

/** One bench of a data folder, or logger files. The caller closes it. */
export async function openDataset(request: AnalysisRequest, progress?: Progress): Promise<Dataset> {
  return withCupCorrection(await openSources(request, progress));
}

export async function withDataset<Result>(
  request: AnalysisRequest,
  progress: Progress | undefined,
  work: (dataset: Dataset) => Promise<Result>,
): Promise<Result> {
  const dataset = await openDataset(request, progress);
  try {
    return await work(dataset);
  } finally {
    dataset.close();
  }
}

async function openSources(
  { sources, bench, plans }: AnalysisRequest,
  progress?: Progress,
): Promise<Dataset> {
  for (const source of sources) {
    if (!isLogSource(source)) continue;
    if (sources.length > 1) throw new InputError(`${source} is a windrig log: give it as the only source.`);
    return (await import("../log/dataset.js")).openLogDataset(source, bench, plans);
  }
  return (await import("../../analysis/import/open-files.js")).openFiles(sources, plans, progress);
}
