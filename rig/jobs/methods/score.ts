import type { Provenance } from "../../../analysis/dataset.js";
import { readCurve } from "../../../analysis/import/read-curve.js";
import { InputError } from "../../../analysis/input-error.js";
import { type Plan, resolvePlan } from "../../../analysis/plan/plan.js";
import type { StudySource } from "../../../analysis/report/parts/study-source.js";
import { type ScoreEntrant, scoreTurbines } from "../../../analysis/score/analyze.js";
import type { ScoreResult } from "../../../analysis/score/result.js";
import { isLogSource } from "../../log/read/log-path.js";
import { withDataset } from "../open-dataset.js";
import type { AnalysisRequest, Progress } from "../request.js";
import { jointProvenance, namesOf } from "../studies/curves.js";

interface Entry {
  entrant: ScoreEntrant;
  provenance: Provenance;
  /** With what a data folder knows. */
  plan: Plan;
}

export async function analyze(
  request: AnalysisRequest,
  progress?: Progress,
): Promise<ScoreResult & { provenance: Provenance }> {
  const { result, source } = await study(request, progress);
  return { ...result, provenance: source.provenance };
}

/** Each source is a curve, or a data folder. `bench` may name several of its benches, with commas. */
export async function study(
  request: AnalysisRequest,
  progress?: Progress,
): Promise<{ result: ScoreResult; source: StudySource }> {
  const { sources, bench } = request;
  if (request.curves?.length) throw new InputError("A score takes its curves as arguments, without --curve.");
  const plan = resolvePlan(...request.plans);
  const names = namesOf(sources);
  const areSeveralLogs = sources.filter(isLogSource).length > 1;
  const benches = bench === undefined ? [undefined] : new Set(bench.split(",").map((id) => id.trim()));
  const entries: Entry[] = [];
  for (const [i, source] of sources.entries()) {
    if (isLogSource(source)) {
      const prefix = areSeveralLogs ? `${names[i]}/` : "";
      for (const id of benches)
        entries.push(await benchEntry({ ...request, sources: [source], bench: id }, prefix));
    } else {
      const { points, provenance } = await readCurve(source, plan);
      entries.push({ entrant: { name: names[i], curve: points }, provenance, plan });
    }
    progress?.((i + 1) / sources.length);
  }
  const sharedPlan = entries.length === 1 ? entries[0].plan : plan;
  const result = scoreTurbines(
    entries.map(({ entrant }) => entrant),
    { ...plan, report: sharedPlan.report },
  );
  return {
    result,
    source: { plan: sharedPlan, provenance: jointProvenance(entries.map(({ provenance }) => provenance)) },
  };
}

function benchEntry(request: AnalysisRequest, prefix: string): Promise<Entry> {
  return withDataset(request, undefined, async (dataset) => {
    const { testedTurbine } = await import("../../../analysis/score/tested-turbine.js");
    const tested = await testedTurbine(dataset);
    const provenance = await dataset.provenance();
    // A log names itself SITE/BENCH.
    const name = prefix + provenance.sources[0].replace(/^.*\//, "");
    return { entrant: { name, ...tested }, provenance, plan: dataset.plan };
  });
}
