import type { Plan } from "../plan/plan.js";
import { screenSeries } from "../screening/screen.js";
import { leastCoverage, requireChannel, type Series } from "../series/series.js";

export const RECORD_SECONDS = 600;

/** The 10-minute records, and how far each can be trusted. */
export interface Records {
  series: Series;
  /** Whether wind and power were measured for the part of the record whose class is known. */
  isMeasured: Uint8Array;
  /** The means of the valid records, and NaN for the others. A doubtful wind speed is NaN too. */
  windSpeed: Float64Array;
  power: Float64Array;
  /** Valid records whose wind speed the screening doubts. */
  doubtfulWinds: number;
  /** Records without power in a good wind, which no status explains. */
  idleInWind: number;
}

export function recordsOf(series: Series, plan: Plan): Records {
  const wind = requireChannel(series, "wind_speed");
  const power = requireChannel(series, "power");
  const flags = screenSeries(series, plan);
  const count = series.timeMs.length;
  const records: Records = {
    series,
    isMeasured: new Uint8Array(count),
    windSpeed: new Float64Array(count).fill(Number.NaN),
    power: new Float64Array(count).fill(Number.NaN),
    doubtfulWinds: 0,
    idleInWind: 0,
  };
  const leastShare = leastCoverage(plan);
  for (let row = 0; row < count; row++) {
    const windFlag = flags.at("wind_speed", row);
    const powerFlag = flags.at("power", row);
    if (!Number.isFinite(wind.mean[row] + power.mean[row])) continue;
    if (windFlag === "range" || powerFlag === "range") continue;
    const coverage = Math.min(wind.coverage?.[row] ?? 1, power.coverage?.[row] ?? 1);
    // The minutes before a power cut are as well known as any, though they make no valid record.
    const knownShare = 1 - (series.statusSeconds?.unknown[row] ?? 0) / series.intervalSeconds;
    if (coverage >= leastShare * knownShare) records.isMeasured[row] = 1;
    if (coverage < leastShare) continue;
    records.power[row] = power.mean[row];
    if (windFlag) records.doubtfulWinds++;
    else records.windSpeed[row] = wind.mean[row];
    if (powerFlag === "no_power") records.idleInWind++;
  }
  return records;
}
