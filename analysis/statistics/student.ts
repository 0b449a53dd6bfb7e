import { createRequire } from "node:module";
import type tQuantile from "@stdlib/stats-base-dists-t-quantile";

/** Loaded on first use: its hundreds of files are a fifth of the start-up of an analysis. */
let quantile: typeof tQuantile | undefined;

export interface Interval {
  low: number;
  high: number;
}

/** Student's two-sided confidence interval. NaN with no degrees of freedom. */
export function confidenceInterval(
  estimate: number,
  standardError: number,
  degreesOfFreedom: number,
  confidence = 0.95,
): Interval {
  quantile ??= createRequire(import.meta.url)("@stdlib/stats-base-dists-t-quantile") as typeof tQuantile;
  const halfWidth = quantile((1 + confidence) / 2, degreesOfFreedom) * standardError;
  return { low: estimate - halfWidth, high: estimate + halfWidth };
}
