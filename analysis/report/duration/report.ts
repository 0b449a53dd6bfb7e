import type { Dataset } from "../../dataset.js";
import { analyzeDuration } from "../../duration/analyze.js";
import { describeNotice } from "../../duration/notices.js";
import type { Report } from "../document.js";
import type { Wording } from "../language.js";
import { deviationsSection } from "../parts/deviations.js";
import { periodFact } from "../parts/period.js";
import { turbineAndSiteSection } from "../parts/turbine-and-site.js";
import { degradationSection } from "./degradation.js";
import { energySection } from "./energy.js";
import { logbookSection } from "./logbook.js";
import { methodSection } from "./method.js";
import { summarySection } from "./summary.js";
import { timeSection } from "./time.js";
import { windSection } from "./wind.js";

/** Analyses a dataset and words the duration test report. */
export async function durationReport(dataset: Dataset, wording: Wording): Promise<Report> {
  const { t } = wording;
  const { plan } = dataset;
  const result = await analyzeDuration(dataset);
  const subject = { result, wording };
  const { period, method, deviations, logbook, warnings } = result;
  const standard = method.profile === "awea-9.1" ? "AWEA 9.1" : "IEC 61400-2";
  return {
    title: t("Duration test report", "Informe de ensayo de duración"),
    subtitle: t(`Small wind turbine, after ${standard}`, `Aerogenerador de baja potencia, según ${standard}`),
    facts: [periodFact(period, wording)],
    sections: [
      summarySection(subject),
      turbineAndSiteSection(plan, period, wording),
      methodSection(subject),
      deviationsSection(
        deviations.map((deviation) => describeNotice(deviation, wording)),
        plan,
        wording,
      ),
      period && timeSection(subject),
      period && windSection(subject),
      period && degradationSection(subject),
      energySection(subject),
      logbookSection(subject),
    ],
    plan,
    provenance: await dataset.provenance(),
    logbook,
    warnings,
  };
}
