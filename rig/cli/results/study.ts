import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { InputError, messageOf } from "../../../analysis/input-error.js";
import type { StudySource } from "../../../analysis/report/parts/study-source.js";
import { writeTogether } from "../../jobs/report-files.js";
import type { AnalysisRequest } from "../../jobs/request.js";
import { fixed, printNotes, printResult, printWarnings } from "../output.js";
import { requestFrom } from "../plan-flags.js";
import { type StudyFlags, studyPlanOf } from "../study-flags.js";

export async function studyRequest(sources: string[], flags: StudyFlags): Promise<AnalysisRequest> {
  return { ...(await requestFrom(sources, flags, studyPlanOf(flags))), curves: flags.curve };
}

/** `parts` are the paragraphs and tables of the text; those that are false are left out. */
export function printStudy(
  { json }: StudyFlags,
  result: { warnings: string[] },
  { provenance }: StudySource,
  parts: () => (string | false | null)[],
): void {
  printNotes(provenance.notes);
  printResult(json, { ...result, provenance }, () =>
    [provenance.simulated && "SIMULATED DATA", ...parts()].filter(Boolean).join("\n\n"),
  );
  printWarnings(result.warnings);
}

/** Makes the folder if need be, and overwrites none of the request's files. Gives the paths. */
export async function writeInto(
  folder: string,
  files: { name: string; content: string | Buffer }[],
  { sources, curves = [] }: AnalysisRequest,
): Promise<string[]> {
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw new InputError(`${folder} cannot be used as a folder: ${messageOf(error)}`);
  });
  const placed = files.map(({ name, content }) => ({ path: join(folder, name), content }));
  await writeTogether(placed, [...sources, ...curves]);
  return placed.map(({ path }) => path);
}

/** A share from 0 to 1, as a number of per cent. */
export function percent(share: number | null | undefined, decimals: number): string {
  return fixed(typeof share === "number" ? 100 * share : null, decimals);
}
