import { timeText, type Wording } from "../report/language.js";
import type { Failure, Owed, Requirement } from "./result.js";

export function requirementName({ id, windSpeed }: Requirement, { t, amount, number }: Wording): string {
  if (id === "months") return t("Calendar months", "Meses calendario");
  if (id === "production") return t("Hours of production", "Horas de producción");
  if (id === "operational-time") return t("Operational time fraction", "Fracción de tiempo operativo");
  const wind =
    windSpeed === null ? `${number(Number(id.slice("wind-".length)))} Vave` : amount(windSpeed, "m/s");
  return t(`Hours of production at ≥ ${wind}`, `Horas de producción a ≥ ${wind}`);
}

export function describeFailure(failure: Failure, { t }: Wording): string {
  if (failure.cause === "operational-time") {
    return t(
      "Every time requirement is met, and the operational time fraction is too low.",
      "Se cumplen todos los requisitos de tiempo y la fracción de tiempo operativo es insuficiente.",
    );
  }
  const what =
    failure.cause === "major-failure"
      ? t("A major failure is on record", "Se registró una falla mayor")
      : t("The closing inspection was failed", "La inspección final no fue satisfactoria");
  return `${what}${failure.time ? ` (${timeText(failure.time)} UTC)` : ""}: ${failure.text}`;
}

export function describeOwed(owed: Owed, { t, amount }: Wording): string {
  if (owed.kind === "inspection") {
    return owed.stage === "opening"
      ? t("the opening inspection", "la inspección inicial")
      : t("the closing inspection", "la inspección final");
  }
  const minutes = amount(Math.ceil(owed.lackingMinutes), "min");
  if (owed.windSpeed === null)
    return t(`${minutes} of observation in all`, `${minutes} de observación en total`);
  const wind = amount(owed.windSpeed, "m/s");
  return t(`${minutes} of observation near ${wind}`, `${minutes} de observación cerca de ${wind}`);
}
