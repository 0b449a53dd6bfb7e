import { binCenter, binIndex } from "../series/bins.js";
import type { Campaign } from "./campaign.js";
import type { Completeness, PowerBin } from "./result.js";

/** The lowest bin with power stands in for a cut-in speed that is not given. */
export function cutInFrom(bins: PowerBin[]): number | undefined {
  return bins.find(({ power }) => power > 0)?.center;
}

export function completenessOf(
  { plan, method }: Campaign,
  bins: PowerBin[],
  requiredHours: number,
): Completeness {
  const { binWidth, thresholds } = method;
  const { cutIn = cutInFrom(bins) ?? 0, cutOut = Number.POSITIVE_INFINITY } = plan.turbine;
  const last = binIndex(Math.min(thresholds.upToWindSpeed, cutOut), binWidth);
  // The bin at zero is half a bin wide, and a cup that turns at all reads above it.
  const first = Math.min(last, Math.max(1, binIndex(cutIn - thresholds.belowCutIn, binWidth)));
  const minutesByCenter = new Map(bins.map(({ center, minutes }) => [center, minutes]));
  const required = Array.from({ length: last - first + 1 }, (_, i) => {
    const center = binCenter(first + i, binWidth);
    const minutes = minutesByCenter.get(center) ?? 0;
    return { center, minutes, lackingMinutes: thresholds.binMinutes - minutes };
  });
  const records = bins.reduce((sum, { count }) => sum + count, 0);
  return {
    hours: (records * method.intervalSeconds) / 3600,
    requiredHours,
    fromWindSpeed: binCenter(first, binWidth),
    toWindSpeed: binCenter(last, binWidth),
    lacking: required.filter(({ lackingMinutes }) => lackingMinutes > 0),
  };
}

export function isComplete({ hours, requiredHours, lacking }: Completeness): boolean {
  return hours >= requiredHours && lacking.length === 0;
}
