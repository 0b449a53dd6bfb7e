import { existsSync } from "node:fs";
import { open, stat } from "node:fs/promises";
import { join } from "node:path";
import { withCupCorrection } from "../../analysis/anemometer/correction.js";
import type { Dataset } from "../../analysis/dataset.js";
import { InputError } from "../../analysis/input-error.js";
import { LOG_FILE } from "../log/format/schema.js";
import type { AnalysisRequest, Progress } from "./request.js";

const SQLITE_SIGNATURE = "SQLite format 3\0";

/** A data folder, or a backup of its log. */
export async function isLog(source: string): Promise<boolean> {
  if (existsSync(join(source, LOG_FILE))) return true;
  try {
    if (!(await stat(source)).isFile()) return false;
    const file = await open(source);
    const { buffer } = await file.read(Buffer.alloc(SQLITE_SIGNATURE.length)).finally(() => file.close());
    return buffer.toString("latin1") === SQLITE_SIGNATURE;
  } catch {
    // The file reader says why it cannot be read.
    return false;
  }
}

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
    if (!(await isLog(source))) continue;
    if (sources.length > 1) throw new InputError(`${source} is a windrig log: give it as the only source.`);
    return (await import("../log/dataset.js")).openLogDataset(source, bench, plans);
  }
  return (await import("../../analysis/import/open-files.js")).openFiles(sources, plans, progress);
}
