/** Where the test or its data departs from the method. */
export type Deviation =
  | { code: "averaging-time"; seconds: number; requiredSeconds: number }
  | { code: "no-density" }
  | { code: "not-normalized" }
  | { code: "no-screening" }
  | { code: "no-direction" }
  | { code: "anemometer-height"; heightM: number; hubHeightM: number }
  | { code: "bin-width"; width: number }
  | { code: "threshold"; name: string; value: number; profileValue: number }
  | { code: "too-few-hours"; hours: number; requiredHours: number }
  | { code: "short-bins"; centers: number[]; requiredMinutes: number }
  | { code: "no-budget" }
  | { code: "partial-budget"; quantities: string[] };

/** What else a reader must know before trusting a figure. */
export type Caution =
  | { code: "no-records"; total: number }
  | { code: "mostly-rejected"; reason: string; count: number; total: number }
  | { code: "no-rotor-diameter" }
  | { code: "cp-at-standard-density" }
  | { code: "above-betz"; cp: number; center: number }
  | { code: "implausible-density"; density: number }
  | { code: "cut-in-from-data"; cutIn: number }
  | { code: "no-full-bins"; requiredMinutes: number }
  | { code: "interpolated-bins"; centers: number[] }
  | { code: "bins-outside-aep"; centers: number[] }
  | { code: "single-record-bins"; centers: number[] }
  | { code: "no-reference-power" };

/** A code with its figures, so that a report can word it in any language. */
export type Notice = Deviation | Caution;

const round = (value: number, decimals: number) => Number(value.toFixed(decimals));
const binsAt = (centers: number[]) => `${centers.length > 1 ? "bins" : "bin"} at ${centers.join(", ")} m/s`;

/** The notice in English. */
export function describeNotice(notice: Notice): string {
  switch (notice.code) {
    case "averaging-time":
      return `The records are ${notice.seconds}-second means, used as they are; the method asks for ${notice.requiredSeconds} seconds.`;
    case "no-density":
      return "The data has no air density, nor temperature and pressure, so the curve is not normalised.";
    case "not-normalized":
      return "Normalisation to a reference air density is turned off.";
    case "no-screening":
      return "The automatic range, stuck, spike and icing checks are turned off.";
    case "no-direction":
      return "The data has no wind direction, so the sectors in the wake of turbines and obstacles are not excluded.";
    case "anemometer-height":
      return `The anemometer is at ${notice.heightM} m and the hub at ${notice.hubHeightM} m; the wind speed is not corrected for that.`;
    case "bin-width":
      return `The bins are ${notice.width} m/s wide; the method asks for 0.5 m/s.`;
    case "threshold":
      return `The threshold ${notice.name} is ${notice.value} in place of the profile's ${notice.profileValue}.`;
    case "too-few-hours":
      return `The database is incomplete: it has ${Math.floor(notice.hours * 10) / 10} of the ${notice.requiredHours} hours required.`;
    case "short-bins":
      return `The database is incomplete: under ${notice.requiredMinutes} minutes in the ${binsAt(notice.centers)}.`;
    case "no-budget":
      return "There is no uncertainty budget, so the category B, combined and AEP uncertainties are not computed.";
    case "partial-budget":
      return `The uncertainty budget has no terms for ${notice.quantities.join(", ").replaceAll("_", " ")}, so the uncertainty is understated.`;
    case "no-records":
      return `None of the ${notice.total} records can be used, so there is no curve.`;
    case "mostly-rejected":
      return `${notice.count} of the ${notice.total} records are rejected for one reason: ${notice.reason}.`;
    case "no-rotor-diameter":
      return "The rotor diameter is not given, so Cp is not computed.";
    case "cp-at-standard-density":
      return "Cp takes the air density as 1.225 kg/m³, though the curve is not normalised to it.";
    case "above-betz":
      return `Cp is ${round(notice.cp, 2)} at ${notice.center} m/s, above the Betz limit of 0.593. Check the units of power and wind speed, and the rotor diameter.`;
    case "implausible-density":
      return `The mean air density is ${round(notice.density, 3)} kg/m³, which no site has. Check the units of temperature and pressure.`;
    case "cut-in-from-data":
      return `The cut-in speed is not given; completeness is judged from ${notice.cutIn} m/s, the lowest bin with power.`;
    case "no-full-bins":
      return `No bin has ${notice.requiredMinutes} minutes of data, so the AEP and the ratings are not computed.`;
    case "interpolated-bins":
      return `The AEP interpolates across the short ${binsAt(notice.centers)}.`;
    case "bins-outside-aep":
      return `The AEP leaves out the full ${binsAt(notice.centers)}, beyond a gap in the curve.`;
    case "single-record-bins":
      return `One record gives no category A uncertainty; the AEP uncertainty lacks it for the ${binsAt(notice.centers)}.`;
    case "no-reference-power":
      return "The curve does not span 11 m/s, so there is no reference power.";
  }
}
