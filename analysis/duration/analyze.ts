import type { Dataset } from "../dataset.js";
import { entriesInForce, entriesOfKind } from "../logbook.js";
import { wordingFor } from "../report/language.js";
import { statisticsOf } from "../series/bins.js";
import { isoTime } from "./calendar.js";
import { cautionsOf, deviationsOf } from "./cautions.js";
import { degradationOf } from "./degradation.js";
import { energyBalanceOf } from "./energy-balance.js";
import { entriesOfTest, failuresIn, owedIn } from "./logbook-findings.js";
import { durationMethodOf } from "./method.js";
import { monthsOf } from "./months.js";
import { describeNotice } from "./notices.js";
import { estimatedEndOf, withEstimates } from "./outlook.js";
import { reclass } from "./reclass.js";
import { RECORD_SECONDS, type Records, recordsOf } from "./records.js";
import { requirementsOf, timeRequirements } from "./requirements.js";
import type { DurationResult, Failure, Requirement } from "./result.js";
import { hoursOf, interruptionsOf, operationalTimeFraction, type Slice, slicesOf } from "./time-account.js";
import { turbulenceOf } from "./turbulence.js";

/** The duration test of a small wind turbine (IEC 61400-2). */
export async function analyzeDuration(dataset: Dataset): Promise<DurationResult> {
  const { plan } = dataset;
  const method = durationMethodOf(plan);
  const records = recordsOf(await dataset.series(RECORD_SECONDS), plan);
  const logbook = entriesOfTest(dataset.logbook, plan);
  const entries = entriesInForce(logbook);
  const reclassEntries = entriesOfKind(entries, "reclass");
  const slices = slicesOf(
    records,
    reclassEntries.flatMap(({ from, to }) => [Date.parse(from), Date.parse(to)]),
  );
  const asLogged = accountOf(slices);
  const reclassings = reclassEntries.map((entry) => reclass(slices, entry));
  const account = accountOf(slices);
  const span =
    slices.length > 0 ? { startMs: slices[0].startMs, endMs: slices[slices.length - 1].endMs } : null;
  const measured = requirementsOf(slices, records, method);
  const meanWindSpeed = statisticsOf(records.windSpeed).mean;
  const requirements = span ? withEstimates(measured, { ...span, ...account, meanWindSpeed }) : measured;
  const findings = {
    ...verdictOf(requirements, failuresIn(entries)),
    owed: owedIn(entries, method),
    ...account,
    requirements,
    estimatedEnd: estimatedEndOf(requirements),
    period: span && { start: isoTime(span.startMs), end: isoTime(span.endMs) },
    method,
    months: monthsOf(slices, records, method),
    interruptions: interruptionsOf(slices),
    asLogged,
    reclassings,
    degradation: await degradationOf(dataset, records.series, slices, method),
    turbulence: turbulenceOf(records, method),
    energyBalance: energyBalanceOf(records),
    meanWindSpeed: Number.isNaN(meanWindSpeed) ? null : meanWindSpeed,
    latestWind: latestWindOf(records),
    logbook,
  };
  const deviations = deviationsOf(records, plan, method);
  const cautions = cautionsOf(records, plan, findings);
  const warnings = [...cautions, ...deviations].map((notice) => describeNotice(notice, wordingFor("en")));
  return { ...findings, deviations, cautions, warnings };
}

function accountOf(slices: Slice[]): DurationResult["asLogged"] {
  const hours = hoursOf(slices);
  return { operationalTimeFraction: operationalTimeFraction(hours), hours };
}

function verdictOf(
  requirements: Requirement[],
  onRecord: Failure[],
): Pick<DurationResult, "verdict" | "failures"> {
  const hasServedItsTime = timeRequirements(requirements).every(({ met }) => met);
  const stoodTooLong = hasServedItsTime && !requirements.every(({ met }) => met);
  const failures: Failure[] = stoodTooLong ? [...onRecord, { cause: "operational-time" }] : onRecord;
  if (failures.length > 0) return { verdict: "failed", failures };
  return { verdict: hasServedItsTime ? "passed" : "incomplete", failures };
}

function latestWindOf({ series, windSpeed }: Records): DurationResult["latestWind"] {
  const row = windSpeed.findLastIndex(Number.isFinite);
  return row < 0 ? null : { time: isoTime(series.timeMs[row]), windSpeed: windSpeed[row] };
}
