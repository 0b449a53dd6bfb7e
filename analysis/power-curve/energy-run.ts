import type { CurvePoint } from "../aep/curve.js";
import { binCenter, binIndex } from "../series/bins.js";
import type { PowerBin } from "./result.js";

export interface EnergyRun {
  points: CurvePoint[];
  /** Centres of the short or empty bins that were bridged. */
  interpolated: number[];
  /** Centres of the full bins that lie outside the run. */
  outside: number[];
}

/**
 * The part of a curve that its annual energy comes from: the unbroken run of full bins with the most
 * records, in which a single short bin between two full ones is interpolated.
 */
export function energyRun(bins: PowerBin[], binWidth: number): EnergyRun {
  const indexOf = (bin: PowerBin) => binIndex(bin.center, binWidth);
  const fullBins = bins.filter((bin) => bin.full);
  const runs: PowerBin[][] = [];
  for (const [i, bin] of fullBins.entries()) {
    if (i === 0 || indexOf(bin) - indexOf(fullBins[i - 1]) > 2) runs.push([]);
    runs[runs.length - 1].push(bin);
  }
  const recordsIn = (run: PowerBin[]) => run.reduce((sum, { count }) => sum + count, 0);
  const [run = []] = runs.sort((a, b) => recordsIn(b) - recordsIn(a));
  const points: CurvePoint[] = [];
  const interpolated: number[] = [];
  for (const [i, bin] of run.entries()) {
    if (i > 0 && indexOf(bin) - indexOf(run[i - 1]) === 2) {
      interpolated.push(binCenter(indexOf(bin) - 1, binWidth));
      points.push(midway(run[i - 1], bin));
    }
    points.push(bin);
  }
  const outside = fullBins.filter((bin) => !run.includes(bin)).map(({ center }) => center);
  return { points, interpolated, outside };
}

function midway(below: PowerBin, above: PowerBin): CurvePoint {
  const meanOf = (a: number | null, b: number | null) => (a === null || b === null ? null : (a + b) / 2);
  return {
    windSpeed: (below.windSpeed + above.windSpeed) / 2,
    power: (below.power + above.power) / 2,
    uA: meanOf(below.uA, above.uA),
    uB: meanOf(below.uB, above.uB),
  };
}
