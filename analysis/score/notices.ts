/** A code with its figures, so that a report can word it in any language. */
export type ScoreNotice = { turbine: string } & (
  | { code: "simulated" }
  | { code: "no-curve" }
  | { code: "curve-incomplete" }
  | { code: "duration-incomplete" }
  | { code: "duration-failed" }
  | { code: "duration-not-stated" }
  | { code: "publications-not-stated" }
  | { code: "no-tested-class" }
  | { code: "no-rated-power" }
  | { code: "no-reference-power" }
  | { code: "curve-ends-early"; windSpeed: number }
  | { code: "above-betz"; windSpeed: number }
  | { code: "implausible-rating"; ratedPower: number; peakPower: number }
);

/** The notice in English. */
export function describeScoreNotice(notice: ScoreNotice): string {
  return `${notice.turbine}: ${sentence(notice)}`;
}

function sentence(notice: ScoreNotice): string {
  switch (notice.code) {
    case "simulated":
      return "the data is simulated, and says nothing of a real turbine.";
    case "no-curve":
      return "no curve with positive energy is measured, so there is no determined class and no score.";
    case "curve-incomplete":
      return "the power-curve test is incomplete and earns no points.";
    case "duration-incomplete":
      return "the duration test is incomplete and earns no points; the class is taken as declared.";
    case "duration-failed":
      return "the duration test failed, so its class earns no points.";
    case "duration-not-stated":
      return "no duration test is stated (--duration-test), so it earns no points.";
    case "publications-not-stated":
      return "nothing is stated as published (--published), so that earns no points.";
    case "no-tested-class":
      return "no tested class from I to IV is given (--class), so the class earns no points.";
    case "no-rated-power":
      return "the rated power is not given (--rated-power), so there is no communication score.";
    case "no-reference-power":
      return "the curve does not span 11 m/s, so there is no communication score.";
    case "curve-ends-early":
      return `the curve ends at ${notice.windSpeed.toFixed(1)} m/s and counts as zero above, which favours the lower-wind classes.`;
    case "above-betz":
      return `the power at ${notice.windSpeed.toFixed(1)} m/s is above the Betz limit. Check the rotor diameter and the unit of power.`;
    case "implausible-rating":
      return `the rated power is ${notice.ratedPower} W and the curve peaks at ${Number(notice.peakPower.toPrecision(4))} W. Check the unit of each.`;
  }
}
