import { START_MS, valuesOf } from "./made-series.js";
import { scratchFile } from "./scratch.js";

/** A CSV file with a time and these columns. NaN is an empty cell. */
export function loggerFile(columns: Record<string, number[]>, intervalSeconds = 60) {
  const values = Object.values(columns);
  const rows = values[0].map((_, row) => [
    new Date(START_MS + row * intervalSeconds * 1000).toISOString(),
    ...values.map((column) => (Number.isNaN(column[row]) ? "" : column[row].toFixed(4))),
  ]);
  return scratchFile("mast.csv", [["time", ...Object.keys(columns)], ...rows].join("\n"));
}

/** A table from 0.5 to 25 m/s. */
export function curveFile(name: string, wattsAt: (windSpeed: number) => number) {
  const rows = valuesOf(50, (i) => (i + 1) / 2).map((speed) => `${speed},${wattsAt(speed)}`);
  return scratchFile(name, ["Wind speed [m/s],Power [W]", ...rows].join("\n"));
}

/** The quantiles of a Rayleigh distribution, in rising order. */
export function rayleighSpeeds(mean: number, count: number) {
  return valuesOf(count, (i) => mean * Math.sqrt((-4 / Math.PI) * Math.log(1 - (i + 0.5) / count)));
}
