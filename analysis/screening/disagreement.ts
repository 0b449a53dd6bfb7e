import type { Quantity } from "../series/roles.js";
import type { Series } from "../series/series.js";
import type { Flags } from "./flags.js";
import type { ScreeningSettings } from "./settings.js";

export const OTHER_ANEMOMETER: Partial<Record<Quantity, Quantity>> = {
  wind_speed: "reference_wind_speed",
  reference_wind_speed: "wind_speed",
};

/** A cup that lags its reference in the cold is iced. Otherwise nobody knows which is wrong: both are flagged. */
export function flagDisagreement(series: Series, settings: ScreeningSettings, flags: Flags): void {
  const { wind_speed, reference_wind_speed, temperature } = series.channels;
  if (!wind_speed || !reference_wind_speed) return;
  const cup = flags.blank("wind_speed", wind_speed.mean);
  const reference = flags.blank("reference_wind_speed", reference_wind_speed.mean);
  const temperatureC = temperature && flags.blank("temperature", temperature.mean);
  for (let row = 0; row < cup.length; row++) {
    const tolerance = Math.max(
      settings.disagreementWindSpeed,
      settings.disagreementShare * Math.max(cup[row], reference[row]),
    );
    if (!(Math.abs(cup[row] - reference[row]) > tolerance)) continue;
    if (cup[row] < reference[row] && temperatureC && temperatureC[row] < settings.icingTemperature) {
      flags.mark("wind_speed", "icing", row);
    } else {
      flags.mark("wind_speed", "disagreement", row);
      flags.mark("reference_wind_speed", "disagreement", row);
    }
  }
}
