import type { Plan } from "../../plan/plan.js";
import { list, paragraph, type Section } from "../document.js";
import type { Wording } from "../language.js";

/** Those that the analysis found, then those that the engineer states in the plan. */
export function deviationsSection(found: string[], { report }: Plan, { t }: Wording): Section {
  const deviations = [...found, ...report.deviations];
  const none = t(
    "The analysis found none, and the test engineer states none.",
    "El análisis no encontró ninguna, y el responsable del ensayo no declara ninguna.",
  );
  return {
    title: t("Deviations from the method", "Desviaciones del método"),
    blocks: [deviations.length > 0 ? list(deviations) : paragraph(none)],
  };
}
