import type { Language } from "../../../analysis/report/language.js";
import { type ReportMethod, writeReport } from "../../jobs/report.js";
import { type DurationFlags, durationPlanOf } from "../duration-flags.js";
import { printNotes, printResult, printWarnings } from "../output.js";
import { requestFrom } from "../plan-flags.js";
import { type PowerFlags, powerPlanOf } from "../power-flags.js";
import { withProgress } from "../progress.js";
import { type StudyFlags, studyPlanOf } from "../study-flags.js";

type ReportFlags = PowerFlags &
  DurationFlags &
  StudyFlags & { out: string; lang: Language; method: ReportMethod };

export async function runReport(sources: string[], flags: ReportFlags): Promise<void> {
  const request = {
    ...(await requestFrom(sources, flags, powerPlanOf(flags), durationPlanOf(flags), studyPlanOf(flags))),
    curves: flags.curve,
  };
  const order = { method: flags.method, request, out: flags.out, language: flags.lang };
  const written = await withProgress("Writing", (progress) => writeReport(order, progress));
  printNotes(written.notes);
  printResult(flags.json, written, () =>
    [
      `Report: ${written.file}`,
      ...written.tables.map((path) => `Table:  ${path}`),
      `Digest: ${written.digest}`,
    ].join("\n"),
  );
  printWarnings(written.warnings);
}
