import { wordingFor } from "../../../analysis/report/language.js";
import { powerCurveReport } from "../../../analysis/report/power-curve/report.js";
import { datasetOf, gaussian, seriesOf, wanderingWind } from "../../support/made-series.js";

export const BUDGET = {
  power: { transducer: { fullScale: 0.005, range: 6000, limit: true } },
  wind_speed: {
    calibration: { absolute: 0.1 },
    class: { anemometerClass: 1.7 },
    terrain: { relative: 0.02 },
  },
  temperature: { sensor: { absolute: 0.5 } },
  pressure: { sensor: { absolute: 3 } },
};
const TURBINE = { maker: "Acme", model: "A-4", rotorDiameter: 4.5, cutIn: 3 };

/** Minutes of a made-up 3.4 kW turbine with every channel that the report draws. */
export function madeSeries(minutes: number) {
  const noise = gaussian(7);
  const wind = wanderingWind(minutes, { sd: 4 });
  const power = wind.map((speed) => Math.min(3400, 2.4 * speed ** 3) * (1 + 0.05 * noise()));
  const series = seriesOf({
    wind_speed: wind,
    power,
    wind_direction: wind.map(() => 250 + 30 * noise()),
    temperature: wind.map(() => 12 + noise()),
    pressure: wind.map(() => 950 + noise()),
  });
  const scaled = (values: number[], share: number) => Float64Array.from(values, (value) => share * value);
  series.channels.wind_speed.sd = scaled(wind, 0.1);
  Object.assign(series.channels.power, {
    sd: scaled(power, 0.2),
    min: scaled(power, 0.5),
    max: scaled(power, 1.4),
  });
  return series;
}

export function madeReport({
  series = madeSeries(300),
  plan = {},
  language = "en",
  simulated = false,
  sources = ["made.csv"],
  notes = [],
} = {}) {
  const dataset = datasetOf(series, {
    turbine: TURBINE,
    budget: BUDGET,
    screening: { enabled: false },
    ...plan,
  });
  const provenance = async () => ({ sources, simulated, digest: "0".repeat(64), notes });
  return powerCurveReport({ ...dataset, provenance }, wordingFor(language));
}
