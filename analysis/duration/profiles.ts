import { z } from "zod";

const positive = z.number().positive();

export const durationThresholdsSchema = z.strictObject({
  /** Calendar months. */
  months: positive.max(120),
  productionHours: positive,
  /** Of production at 1.2 and at 1.8 times Vave, or above. */
  moderateWindHours: positive,
  highWindHours: positive,
  /** Of production at `stormFactor` times Vave or at `stormWindSpeed`, whichever is higher. Zero drops the line. */
  stormMinutes: z.number().nonnegative(),
  stormFactor: z.number().nonnegative(),
  stormWindSpeed: positive,
  /** The least operational time fraction. */
  operationalTime: z.number().positive().lt(1),
  /** Dynamic behaviour is watched this long near each of these wind speeds, and this long in all. */
  observationWindSpeeds: z.array(positive),
  observationMinutes: z.number().nonnegative(),
  observationMinutesInAll: z.number().nonnegative(),
});

export type DurationThresholds = z.output<typeof durationThresholdsSchema>;

const third: DurationThresholds = {
  months: 6,
  productionHours: 2500,
  moderateWindHours: 250,
  highWindHours: 25,
  stormMinutes: 10,
  stormFactor: 2.2,
  stormWindSpeed: 15,
  operationalTime: 0.9,
  observationWindSpeeds: [5, 10, 15, 20],
  observationMinutes: 5,
  observationMinutesInAll: 60,
};

/** Common practice under IEC 61400-2 and AWEA 9.1. Not checked against the standards' text. */
export const DURATION_PROFILES = {
  "iec-61400-2-ed3": third,
  "iec-61400-2-ed2": { ...third, stormMinutes: 0 },
  "awea-9.1": { ...third, stormMinutes: 25 * 60, stormFactor: 0 },
} satisfies Record<string, DurationThresholds>;

export type DurationProfile = keyof typeof DURATION_PROFILES;

/** `ed2` and `ed3` are short for the editions' full names. */
export function durationProfileNamed(name: string): DurationProfile | undefined {
  return [name, `iec-61400-2-${name}`].find((full): full is DurationProfile =>
    Object.hasOwn(DURATION_PROFILES, full),
  );
}
