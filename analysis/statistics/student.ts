import quantile from "@stdlib/stats-base-dists-t-quantile";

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
  const halfWidth = quantile((1 + confidence) / 2, degreesOfFreedom) * standardError;
  return { low: estimate - halfWidth, high: estimate + halfWidth };
}
