import type { Series } from "../series/series.js";
import type { Flags } from "./flags.js";
import type { ScreeningPlan } from "./settings.js";

/**
 * Flags power that stays at or under zero in a good wind while no status explains it. A slow start is part
 * of a turbine's performance, and so is shutting down in a storm: neither is flagged.
 */
export function flagNoPower(series: Series, { screening, turbine }: ScreeningPlan, flags: Flags): void {
  const { wind_speed, power } = series.channels;
  if (!wind_speed || !power || turbine.cutIn === undefined) return;
  const wind = flags.blank("wind_speed", wind_speed.mean);
  const lowest = turbine.cutIn + screening.noPowerMargin;
  const highest = Math.min(
    turbine.cutOut ?? Number.POSITIVE_INFINITY,
    highestProducingWind(wind, power.mean),
  );
  const leastRows = Math.ceil((screening.noPowerMinutes * 60) / series.intervalSeconds);
  const operational = series.statusSeconds?.operational;
  let from = 0;
  for (let row = 0; row <= wind.length; row++) {
    const isExplained = operational !== undefined && operational[row] < series.intervalSeconds;
    if (power.mean[row] <= 0 && wind[row] >= lowest && wind[row] <= highest && !isExplained) continue;
    if (row - from >= leastRows) flags.mark("power", "no_power", from, row);
    from = row + 1;
  }
}

function highestProducingWind(wind: Float64Array, power: Float64Array): number {
  return wind.reduce((highest, speed, row) => (power[row] > 0 && speed > highest ? speed : highest), 0);
}
