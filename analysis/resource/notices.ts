/** A code with its figures, so that a report can word it in any language. */
export type ResourceNotice =
  | { code: "short-record"; days: number }
  | { code: "many-flagged"; share: number }
  | { code: "no-weibull" }
  | { code: "standard-density" }
  | { code: "curves-at-standard-density"; density: number }
  | { code: "no-curve" }
  | { code: "cannot-average"; seconds: number[]; intervalSeconds: number }
  | { code: "no-whole-periods"; seconds: number[] }
  | { code: "uneven-hours"; seconds: number[] }
  | { code: "averaging-mismatch"; windSeconds: number; curveSeconds: number }
  | { code: "too-slow-for-spectrum"; intervalSeconds: number }
  | { code: "no-spectrum" }
  | { code: "curve-ends"; turbine: string; windSpeed: number; share: number }
  | { code: "no-energy"; turbine: string }
  | { code: "never-repaid"; turbine: string; years: number }
  | { code: "no-price" }
  | { code: "quadrature"; step: number };

const percent = (share: number) => `${(100 * share).toFixed(1)} %`;

/** The notice in English. */
export function describeResourceNotice(notice: ResourceNotice): string {
  switch (notice.code) {
    case "short-record":
      return `The data holds ${Number(notice.days.toPrecision(3))} days of wind: annual figures assume that the whole year is like them.`;
    case "many-flagged":
      return `The screening flags ${percent(notice.share)} of the wind speeds, and they are left out.`;
    case "no-weibull":
      return "Too few speeds are above zero, or they hardly vary, so there is no Weibull fit, no error in energy and no cost.";
    case "standard-density":
      return "The data has no air density, nor temperature and pressure, so the available power takes 1.225 kg/m³.";
    case "curves-at-standard-density":
      return `The site's mean air density is ${notice.density.toFixed(3)} kg/m³. The power curves are used as given, with no correction for it.`;
    case "no-curve":
      return "No power curve is given (--curve), so there is no produced energy and no averaging-time study.";
    case "cannot-average":
      return `The records are ${notice.intervalSeconds}-second means, so they cannot give means of ${notice.seconds.join(", ")} seconds.`;
    case "no-whole-periods":
      return `No period of ${notice.seconds.join(", ")} seconds has enough of its samples.`;
    case "uneven-hours":
      return `Gaps leave the means of ${notice.seconds.join(", ")} seconds with under 95 % of the hours, so their energy also differs for that reason.`;
    case "averaging-mismatch":
      return `The wind is averaged over ${notice.windSeconds} seconds and the curves over ${notice.curveSeconds} (--curve-seconds). The energy is biased by the gusts that only one of them holds.`;
    case "too-slow-for-spectrum":
      return `The dispersion spectrum needs records of 10 seconds or less, and these are of ${notice.intervalSeconds}.`;
    case "no-spectrum":
      return "The data is too short or too steady for a dispersion spectrum.";
    case "curve-ends":
      return `${notice.turbine}: the curve ends at ${notice.windSpeed.toFixed(1)} m/s, and the ${percent(notice.share)} of the time above that counts as no power.`;
    case "no-energy":
      return `${notice.turbine}: the turbine gives no net energy in this wind, so there is no error in energy and no cost.`;
    case "never-repaid":
      return `${notice.turbine}: at this price and discount rate the investment may not be repaid in ${notice.years} years.`;
    case "no-price":
      return "No price of energy is given (--energy-price), so there is no payback time.";
    case "quadrature":
      return `The quadrature method takes each speed's error as independent. Its figure depends on the grid (${notice.step} m/s) and understates a calibration error.`;
  }
}
