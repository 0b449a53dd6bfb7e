import type { CurvePoint } from "../aep/curve.js";
import type { Provenance } from "../dataset.js";
import { InputError } from "../input-error.js";
import type { Plan } from "../plan/plan.js";
import { provenanceOf } from "./open-files.js";
import { readPlainTable } from "./plain-table.js";

export interface CurveFile {
  points: CurvePoint[];
  provenance: Provenance;
}

/** A table of wind speed and power, in rising wind speed. */
export async function readCurve(path: string, plan: Plan): Promise<CurveFile> {
  const { numbers } = readPlainTable(path, plan.reading);
  const [speeds, powers, sd, count, uB] = ["wind_speed", "power", "power_sd", "count", "u_b"].map(numbers);
  if (!speeds || !powers) throw new InputError(`${path} needs the columns wind_speed and power.`);
  const known = (value: number) => (Number.isFinite(value) ? value : null);
  const points = Array.from(speeds, (windSpeed, row) => ({
    windSpeed,
    power: powers[row],
    ...(sd && count && { uA: known(sd[row] / Math.sqrt(count[row])) }),
    ...(uB && { uB: known(uB[row]) }),
  }));
  return { points, provenance: provenanceOf([path]) };
}
