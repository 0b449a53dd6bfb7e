import { z } from "zod";

const positive = z.number().positive();

export const thresholdsSchema = z.strictObject({
  /** The averaging time of a record. */
  recordSeconds: z.int().positive(),
  /** What makes a bin full. */
  binMinutes: positive,
  hours: positive,
  /** For each set point but the main one. */
  otherSetPointHours: positive,
  /** The bins from this many m/s below cut-in up to `upToWindSpeed` must be full. */
  belowCutIn: z.number().nonnegative(),
  upToWindSpeed: positive.max(100),
  /** How far a record's mean voltage may be off the set point, as a share of it. */
  setPointTolerance: positive.max(1),
  /** The site's mean density is rounded to a multiple of this. */
  siteDensityStep: positive.max(0.5),
});

export type Thresholds = z.output<typeof thresholdsSchema>;

const small: Thresholds = {
  recordSeconds: 60,
  binMinutes: 10,
  hours: 60,
  otherSetPointHours: 30,
  belowCutIn: 1,
  upToWindSpeed: 14,
  setPointTolerance: 0.05,
  siteDensityStep: 0.05,
};

/** Common practice under IEC 61400-12-1, and its Annex H for `small`. Not checked against the standard's text. */
export const POWER_CURVE_PROFILES = {
  small,
  large: { ...small, recordSeconds: 600, binMinutes: 30, hours: 180 },
} satisfies Record<string, Thresholds>;

export type PowerCurveProfile = keyof typeof POWER_CURVE_PROFILES;
