import { runAnalysis } from "../../jobs/analyses.js";
import { printNotes, printResult, printWarnings } from "../output.js";
import { requestFrom } from "../plan-flags.js";
import { type PowerFlags, powerPlanOf } from "../power-flags.js";
import { energyText, simulatedMark } from "./energy-text.js";

export async function runAep(files: string[], flags: PowerFlags): Promise<void> {
  const result = await runAnalysis("aep", await requestFrom(files, flags, powerPlanOf(flags)));
  const curves = [result, ...result.otherCurves];
  const named = (index: number, separator: string) => (curves.length > 1 ? files[index] + separator : "");
  printNotes(curves.flatMap(({ provenance }) => provenance.notes));
  printResult(flags.json, result, () =>
    curves
      .map(
        (curve, i) =>
          named(i, "\n") + simulatedMark(curve.provenance) + energyText(curve, result.coverageFactor),
      )
      .join("\n\n"),
  );
  printWarnings(curves.flatMap(({ warnings }, i) => warnings.map((warning) => named(i, ": ") + warning)));
}
