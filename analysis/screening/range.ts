import { QUANTITIES } from "../series/roles.js";
import type { Series } from "../series/series.js";
import type { Flags } from "./flags.js";
import type { ScreeningSettings } from "./settings.js";

// A transducer's zero error can put a calm a little under zero, and a wet hygrometer over 100 %.
const BELIEVABLE: ScreeningSettings["ranges"] = {
  wind_speed: [-0.5, 60],
  reference_wind_speed: [-0.5, 60],
  wind_direction: [0, 360],
  temperature: [-60, 60],
  pressure: [500, 1100],
  humidity: [0, 110],
  air_density: [0.6, 1.7],
};

export function flagOutOfRange(series: Series, settings: ScreeningSettings, flags: Flags): void {
  for (const quantity of QUANTITIES) {
    const values = series.channels[quantity]?.mean;
    const range = settings.ranges[quantity] ?? BELIEVABLE[quantity];
    if (!values || !range) continue;
    for (const row of rowsOutside(values, ...range)) flags.mark(quantity, "range", row);
  }
}

function rowsOutside(values: Float64Array, low: number, high: number): number[] {
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) if (values[row] < low || values[row] > high) rows.push(row);
  return rows;
}
