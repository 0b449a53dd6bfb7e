import type { TemperatureSectorName } from "./result.js";

/** A code with its figures, so that a report can word it in any language. */
export type AnemometerNotice =
  | { code: "single-anemometer" }
  | { code: "no-pairs" }
  | { code: "no-regression"; pairs: number }
  | { code: "weak-correlation"; r: number }
  | { code: "many-flagged"; share: number }
  | { code: "bias"; relative: number }
  | { code: "no-temperature" }
  | { code: "empty-sector"; sector: TemperatureSectorName }
  | { code: "thin-sector"; sector: TemperatureSectorName; pairs: number }
  | { code: "sector-differs"; sector: TemperatureSectorName; relative: number }
  | { code: "no-density" }
  | { code: "no-density-fit" }
  | { code: "no-curve" }
  | { code: "no-direction" }
  | { code: "corrected" }
  | { code: "campaign-incomplete"; months: number; measuredShare: number; filledShare: number }
  | { code: "recalibration-overdue"; due: string };

const percent = (share: number) => `${(100 * share).toFixed(1)} %`;
const highOrLow = (share: number) => `${percent(Math.abs(share))} ${share > 0 ? "higher" : "lower"}`;

/** The notice in English. */
export function describeAnemometerNotice(notice: AnemometerNotice): string {
  switch (notice.code) {
    case "single-anemometer":
      return "The data has one anemometer, so there is no comparison and no gap filling. In a file, name the other with --column reference_wind_speed=HEADER.";
    case "no-pairs":
      return "No record has a useful speed from both anemometers in the chosen directions, so there is no comparison.";
    case "no-regression":
      return `The ${notice.pairs} pairs are too few, or all at one speed, so there is no regression.`;
    case "weak-correlation":
      return `The two anemometers hardly agree (r = ${notice.r.toFixed(2)}). Check the columns and their clocks.`;
    case "many-flagged":
      return `The screening flags ${percent(notice.share)} of the cup's records, and the comparison leaves them out. If the two differ that much, check their units or use --no-screening.`;
    case "bias":
      return `Between 4 and 16 m/s the cup reads ${highOrLow(notice.relative)} than the reference.`;
    case "no-temperature":
      return "The data has no useful temperature, so the cold, mild and warm sectors are empty.";
    case "empty-sector":
      return `There are no pairs in ${notice.sector} air, so that sector has no result.`;
    case "thin-sector":
      return `The ${notice.pairs} pairs in ${notice.sector} air give no regression.`;
    case "sector-differs":
      return `In ${notice.sector} air the cup reads ${highOrLow(notice.relative)} than it does overall.`;
    case "no-density":
      return "The data has no air density, nor temperature and pressure, so there are no densities and no density fit.";
    case "no-density-fit":
      return "There is no density fit: it takes 30 pairs at different speeds, over at least 0.02 kg/m³.";
    case "no-curve":
      return "The effect on the power curve and AEP is not computed: it takes a curve (--curve), or enough power data for one.";
    case "no-direction":
      return "The data has no useful wind direction, so there are no roses.";
    case "corrected":
      return "The cup's speeds carry the plan's density correction: these results show what is left after it.";
    case "campaign-incomplete":
      return `The campaign is incomplete: ${(Math.floor(notice.months * 10) / 10).toFixed(1)} of 12 months, ${percent(notice.measuredShare)} measured (90 % required), ${percent(notice.filledShare)} after filling (95 %).`;
    case "recalibration-overdue":
      return `The cup was due for recalibration on ${notice.due.slice(0, 10)}, before the data ends.`;
  }
}
