import type { Series } from "../series/series.js";

const PERIOD_MS = 600_000;

/**
 * Per row, the wind's SD over its mean in the 10 minutes that the row is in; NaN unless every row of them
 * has data. Undefined if the series has no SD, or rows that do not fit into 10 minutes.
 */
export function turbulenceIntensities({
  timeMs,
  intervalSeconds,
  channels,
}: Series): Float64Array | undefined {
  const { mean, sd } = channels.wind_speed ?? {};
  const rowsPerPeriod = PERIOD_MS / (intervalSeconds * 1000);
  if (!mean || !sd || !Number.isInteger(rowsPerPeriod)) return undefined;
  const intensities = new Float64Array(timeMs.length).fill(Number.NaN);
  const periodOf = (row: number) => Math.floor(timeMs[row] / PERIOD_MS);
  for (let from = 0, to = 0; from < timeMs.length; from = to) {
    let sum = 0;
    let sumOfSquares = 0;
    for (; periodOf(to) === periodOf(from); to++) {
      sum += mean[to];
      sumOfSquares += mean[to] ** 2 + sd[to] ** 2;
    }
    const speed = sum / rowsPerPeriod;
    const variance = Math.max(0, sumOfSquares / rowsPerPeriod - speed ** 2);
    if (to - from === rowsPerPeriod && speed > 0) intensities.fill(Math.sqrt(variance) / speed, from, to);
  }
  return intensities;
}
