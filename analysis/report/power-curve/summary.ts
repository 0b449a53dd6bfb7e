import { REFERENCE_MEAN_WIND_SPEED } from "../../aep/annual-energy.js";
import type { Notice } from "../../power-curve/notices.js";
import { describeNotice, hoursText } from "../../power-curve/wording.js";
import { type Block, notice, paragraph, present, type Section } from "../document.js";
import { type Scale, type Subject, scaledAmount } from "./subject.js";

/** With one of these the figures cannot be trusted at all. */
const GRAVE: Notice["code"][] = [
  "no-records",
  "no-full-bins",
  "no-power",
  "above-betz",
  "tiny-cp",
  "implausible-density",
];
/** Deviations that change what the headline figures mean. */
const QUALIFYING: Notice["code"][] = ["no-density", "not-normalized", "no-budget", "partial-budget"];

export function summarySection(subject: Subject): Section {
  const { result, wording } = subject;
  const hasRatings = result.referenceEnergy !== null;
  const notices = [...result.deviations.filter(({ code }) => QUALIFYING.includes(code)), ...result.cautions];
  const grave = notices.filter(({ code }) => GRAVE.includes(code));
  const others = notices.filter((each) => !grave.includes(each));
  return {
    title: wording.t("Summary", "Resumen"),
    blocks: [
      hasRatings && ratings(subject),
      hasRatings && paragraph(conditionsText(subject)),
      ...grave.map((each) => notice("warning", describeNotice(each, wording))),
      databaseNotice(subject),
      others.length > 0 && { kind: "list", items: others.map((each) => describeNotice(each, wording)) },
    ],
  };
}

function ratings({ result, wording, power, energy, expand, coverage }: Subject): Block {
  const { t, number } = wording;
  const year = result.aep.find(({ meanWindSpeed }) => meanWindSpeed === REFERENCE_MEAN_WIND_SPEED);
  const band = (uncertainty: number | null, scale: Scale) =>
    uncertainty === null ? undefined : `± ${scaledAmount(expand(uncertainty), scale, wording)} (${coverage})`;
  const incomplete = !year?.complete && t("incomplete", "incompleta");
  return {
    kind: "headline",
    figures: [
      {
        label: t("Reference power, at 11\u00a0m/s", "Potencia de ref., a 11\u00a0m/s"),
        value: scaledAmount(result.referencePower, power, wording),
        detail: band(result.referencePowerUncertainty, power),
      },
      {
        label: t("Annual energy, at 5\u00a0m/s", "Energía anual, a 5\u00a0m/s"),
        value: scaledAmount(result.referenceEnergy, energy, wording),
        detail: present([band(year?.uncertainty ?? null, energy), incomplete]).join(", "),
      },
      {
        label: t("Peak power", "Potencia máxima"),
        value: scaledAmount(result.peakPower, power, wording),
      },
      {
        label: t("Data used", "Datos usados"),
        value: `${hoursText(result.completeness, wording)}\u00a0h`,
        detail: `${number(result.records.used)} ${t("records", "registros")}`,
      },
    ],
  };
}

function conditionsText({ result: { method, setPoint }, wording: { t, amount } }: Subject): string {
  const density = amount(method.referenceDensity, "kg/m³");
  const air =
    method.referenceDensity === null
      ? t("the air of the site, as it was", "el aire del sitio, tal como se presentó")
      : t(`an air density of ${density}`, `una densidad del aire de ${density}`);
  const volts = amount(setPoint, "V");
  const bank =
    setPoint === null
      ? ""
      : t(` and a battery set point of ${volts}`, ` y una tensión de consigna de ${volts}`);
  return t(
    `The figures hold for ${air}${bank}. The annual energy is for a Rayleigh wind of that mean speed.`,
    `Las cifras valen para ${air}${bank}. La energía anual corresponde a un viento de Rayleigh de esa velocidad media.`,
  );
}

function databaseNotice({ result: { complete, completeness, method }, wording }: Subject): Block {
  const { t, number, amount } = wording;
  const { lacking, fromWindSpeed, toWindSpeed } = completeness;
  const [hours, required] = [hoursText(completeness, wording), amount(completeness.requiredHours, "h")];
  const minutes = number(method.thresholds.binMinutes);
  const [from, to] = [number(fromWindSpeed), amount(toWindSpeed, "m/s")];
  const bins =
    lacking.length === 0
      ? t(
          `Every bin from ${from} to ${to} has its ${minutes} minutes.`,
          `Todos los intervalos de ${from} a ${to} tienen sus ${minutes} minutos.`,
        )
      : t(
          `Bins from ${from} to ${to} with under ${minutes} minutes: ${lacking.length}.`,
          `Intervalos de ${from} a ${to} con menos de ${minutes} minutos: ${lacking.length}.`,
        );
  const verdict = complete
    ? t("The database is complete", "La base de datos está completa")
    : t(
        "The database is incomplete, so the results are provisional",
        "La base de datos está incompleta, por lo que los resultados son provisorios",
      );
  const time = t(`${hours}\u00a0h, with ${required} required`, `${hours}\u00a0h, con ${required} requeridas`);
  return notice(complete ? "good" : "warning", `${verdict}: ${time}. ${bins}`);
}
