import { type Language, wordingFor } from "../../../analysis/report/language.js";
import { ASPECTS, type Scores } from "../../../analysis/score/points.js";
import type { ScoreResult } from "../../../analysis/score/result.js";
import { study } from "../../jobs/methods/score.js";
import { fixed, table } from "../output.js";
import { withProgress } from "../progress.js";
import type { StudyFlags } from "../study-flags.js";
import { printStudy, studyRequest, writeInto } from "./study.js";

export async function runScore(
  sources: string[],
  flags: StudyFlags & { labels?: string; lang: Language },
): Promise<void> {
  const request = await studyRequest(sources, flags);
  const { result, source } = await withProgress("Scoring", (progress) => study(request, progress));
  const written = { ...result, labels: [] as string[] };
  if (flags.labels !== undefined) {
    const { labelFiles } = await import("../../../analysis/report/labels/label-files.js");
    written.labels = await writeInto(flags.labels, labelFiles(result, wordingFor(flags.lang)), request);
    written.warnings = [...result.warnings, ...unstatedOnLabels(result)];
  }
  printStudy(flags, written, source, () => [
    scoreTable(result),
    result.turbines.some(({ determinedClass }) => determinedClass) && comparisonTable(result),
    written.labels.map((path) => `Label: ${path}`).join("\n"),
  ]);
}

function unstatedOnLabels({ issuer, date, turbines }: ScoreResult): string[] {
  const lacking = [
    turbines.some(({ maker }) => maker === null) && "--maker",
    turbines.some(({ soundPower }) => soundPower === null) && "--sound-power",
    issuer === null && "--issuer",
    date === null && "--date",
  ].filter(Boolean);
  return lacking.length > 0 ? [`The labels say "not stated" for want of ${lacking.join(", ")}.`] : [];
}

function scoreTable({ turbines, average }: ScoreResult): string {
  const cellsOf = (scores: Scores) =>
    [...ASPECTS, "overall" as const].map((score) => fixed(scores[score], 2));
  const rows = turbines.map((one) => [
    one.name,
    fixed(one.referenceEnergy, 0),
    one.testedClass,
    one.determinedClass,
    ...cellsOf(one.scores),
  ]);
  return table(
    [
      "Turbine",
      "kWh at 5 m/s",
      "Tested class",
      "Determined",
      "Efficiency",
      "Safety",
      "Communication",
      "Overall",
    ],
    turbines.length > 1 ? [...rows, ["average", "", "", "", ...cellsOf(average)]] : rows,
  );
}

function comparisonTable({ turbines }: ScoreResult): string {
  return table(
    ["Turbine", "Class", "Energy over ideal", "SD", ""],
    turbines.flatMap(({ name, comparison, determinedClass }) =>
      comparison.map((one) => [
        name,
        one.class,
        fixed(one.mean, 4),
        fixed(one.sd, 4),
        one.class === determinedClass ? "determined" : "",
      ]),
    ),
  );
}
