import { describeNotice } from "../../duration/notices.js";
import type { Requirement } from "../../duration/result.js";
import { describeFailure, describeOwed, requirementName } from "../../duration/wording.js";
import { type Block, list, notice, type Section, table } from "../document.js";
import { dateText } from "../language.js";
import { inPercent, type Subject } from "./subject.js";

export function summarySection(subject: Subject): Section {
  const { result, wording } = subject;
  const cautions = result.cautions.filter(({ code }) => code !== "provisional-pass");
  return {
    title: wording.t("Summary", "Resumen"),
    blocks: [
      headline(subject),
      ...verdictNotices(subject),
      requirementsTable(subject),
      cautions.length > 0 && list(cautions.map((caution) => describeNotice(caution, wording))),
    ],
  };
}

function headline({ result, wording }: Subject): Block {
  const { t, percent, amount } = wording;
  const { verdict, owed, method, requirements, hours, degradation } = result;
  const verdicts = {
    passed: owed.length > 0 ? t("Provisional", "Provisorio") : t("Passed", "Superado"),
    failed: t("Failed", "No superado"),
    incomplete: t("Incomplete", "Incompleto"),
  };
  const production = requirements.find(({ id }) => id === "production")?.actual;
  const { trend } = degradation;
  return {
    kind: "headline",
    figures: [
      {
        label: t("Result", "Resultado"),
        value: verdicts[verdict],
        detail: method.designWind ? `${t("class", "clase")} ${method.designWind.class}` : undefined,
      },
      {
        label: t("Operational time", "Tiempo operativo"),
        value: percent(result.operationalTimeFraction),
        detail: `${t("at least", "mínimo")} ${percent(method.thresholds.operationalTime, 0)}`,
      },
      {
        label: t("Production", "Producción"),
        value: amount(production, "h", 0),
        detail: `${t("of", "de")} ${amount(hours.total, "h", 0)}`,
      },
      {
        label: t("Change of power", "Variación de potencia"),
        value: percent(trend?.change),
        detail: trend ? `± ${percent(trend.interval.high - trend.change)} (95\u00a0%)` : undefined,
      },
    ],
  };
}

function verdictNotices({ result: { verdict, failures, owed }, wording }: Subject): Block[] {
  const { t } = wording;
  if (verdict === "failed")
    return failures.map((failure) => notice("warning", describeFailure(failure, wording)));
  const things = wording.list(owed.map((item) => describeOwed(item, wording)));
  const stillOwed = owed.length > 0 ? t(` Still owed: ${things}.`, ` Falta: ${things}.`) : "";
  if (verdict === "incomplete") {
    const text = t("Not every requirement is met yet.", "Todavía no se cumplen todos los requisitos.");
    return [notice("warning", text + stillOwed)];
  }
  const provisional = t(
    "Every requirement is met, but the numbers alone do not pass a turbine.",
    "Se cumplen todos los requisitos, pero las cifras por sí solas no aprueban un aerogenerador.",
  );
  const passed = t(
    "Every requirement is met, no major failure is on record, and the inspections and observations were made.",
    "Se cumplen todos los requisitos, no se registró ninguna falla mayor y se hicieron las inspecciones y observaciones.",
  );
  return [owed.length > 0 ? notice("warning", provisional + stillOwed) : notice("good", passed)];
}

function requirementsTable({ result: { requirements }, wording }: Subject): Block {
  const { t, yesNo } = wording;
  const hasEstimates = requirements.some(({ estimatedEnd }) => estimatedEnd);
  const rowOf = (requirement: Requirement) => {
    const { id, required, actual, met, estimatedEnd } = requirement;
    const name = requirementName(requirement, wording);
    const figures =
      id === "operational-time"
        ? [`${name} (%)`, inPercent(required), inPercent(actual)]
        : [name, required, actual];
    return [...figures, yesNo(met), ...(hasEstimates ? [estimatedEnd && dateText(estimatedEnd)] : [])];
  };
  return table({
    id: "requirements",
    caption: t(
      "The requirements. Winds are 10-minute means.",
      "Los requisitos. Los vientos son medias de 10 minutos.",
    ),
    columns: [
      { title: t("Requirement", "Requisito") },
      { title: t("Required", "Requerido"), decimals: 2 },
      { title: t("Reached", "Alcanzado"), decimals: 2 },
      { title: t("Met", "Cumple"), alignRight: true },
      ...(hasEstimates ? [{ title: t("Expected", "Previsto"), alignRight: true }] : []),
    ],
    rows: requirements.map(rowOf),
    note: hasEstimates
      ? t("Expected: if the test goes on as it has.", "Previsto: si el ensayo continúa como hasta ahora.")
      : undefined,
  });
}
