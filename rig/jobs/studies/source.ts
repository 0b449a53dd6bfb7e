import type { Dataset } from "../../../analysis/dataset.js";
import type { CurveFile } from "../../../analysis/import/read-curve.js";
import type { StudySource } from "../../../analysis/report/parts/study-source.js";
import { jointProvenance } from "./curves.js";

/** Once the study has read its series. */
export async function sourceOf(dataset: Dataset, curves: CurveFile[]): Promise<StudySource> {
  return {
    plan: dataset.plan,
    provenance: jointProvenance([await dataset.provenance(), ...curves.map(({ provenance }) => provenance)]),
    logbook: dataset.logbook.filter(({ kind }) => kind === "exclusion" || kind === "withdrawal"),
  };
}
