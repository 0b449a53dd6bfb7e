import type { Dataset } from "../../dataset.js";
import { entriesInForce } from "../../logbook.js";
import { analyzePowerCurve } from "../../power-curve/analyze.js";
import { describeNotice } from "../../power-curve/wording.js";
import { present, type Report } from "../document.js";
import type { Wording } from "../language.js";
import { deviationsSection } from "../parts/deviations.js";
import { overdueStatement } from "../parts/instruments.js";
import { periodFact } from "../parts/period.js";
import { turbineAndSiteSection } from "../parts/turbine-and-site.js";
import { curveSection } from "./curve.js";
import { databaseSection } from "./database.js";
import { energySection } from "./energy.js";
import { furtherCurvesSection } from "./further-curves.js";
import { methodSection } from "./method.js";
import { sectorBlocks } from "./sectors.js";
import { subjectOf } from "./subject.js";
import { summarySection } from "./summary.js";
import { uncertaintySection } from "./uncertainty.js";

/** Analyses a dataset and words the power performance test report. */
export async function powerCurveReport(dataset: Dataset, wording: Wording): Promise<Report> {
  const { t } = wording;
  const { plan, logbook } = dataset;
  const subject = subjectOf(await analyzePowerCurve(dataset), plan, wording);
  const { period, method, deviations, bins, warnings } = subject.result;
  const hasCurve = bins.length > 0;
  const overdue = overdueStatement(plan.report.instruments, period, wording);
  const annex = method.profile === "small" ? t(", Annex H", ", anexo H") : "";
  return {
    title: t("Power performance test report", "Informe de ensayo de curva de potencia"),
    subtitle: t("Method of bins, after IEC 61400-12-1", "Método de intervalos, según IEC 61400-12-1") + annex,
    facts: [periodFact(period, wording)],
    sections: [
      summarySection(subject),
      turbineAndSiteSection(plan, period, wording, sectorBlocks(subject)),
      methodSection(subject),
      deviationsSection(
        present([...deviations.map((deviation) => describeNotice(deviation, wording)), overdue]),
        plan,
        wording,
      ),
      databaseSection(subject),
      hasCurve && curveSection(subject),
      hasCurve && energySection(subject),
      hasCurve && uncertaintySection(subject),
      furtherCurvesSection(subject),
    ],
    plan,
    provenance: await dataset.provenance(),
    logbook: entriesInForce(logbook).filter(({ kind }) => kind === "exclusion"),
    warnings,
  };
}
