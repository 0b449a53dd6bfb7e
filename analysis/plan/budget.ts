import { z } from "zod";

const size = z.number().nonnegative();

/** One source of category B uncertainty, in the unit of its quantity. The sizes given add linearly. */
export const termSchema = z.strictObject({
  absolute: size.optional(),
  /** A share of the reading. */
  relative: size.optional(),
  /** A share of `range`. */
  fullScale: size.optional(),
  range: z.number().positive().optional(),
  /** The class number k of an anemometer. */
  anemometerClass: size.optional(),
  /** Pairs of reading and size, linear in between and level beyond. */
  table: z
    .array(z.tuple([z.number(), size]))
    .min(1)
    .optional(),
  /** The sizes are limits ±a of a rectangular distribution, not standard uncertainties. */
  limit: z.boolean().optional(),
});

const terms = z.record(z.string(), termSchema).optional();

/** Named terms per quantity. Those of power, voltage and current all enter the uncertainty of power. */
export const budgetSchema = z.strictObject({
  power: terms,
  voltage: terms,
  current: terms,
  wind_speed: terms,
  temperature: terms,
  pressure: terms,
  air_density: terms,
});

export type Term = z.output<typeof termSchema>;
export type Budget = z.output<typeof budgetSchema>;
