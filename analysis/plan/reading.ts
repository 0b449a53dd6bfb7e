import { z } from "zod";
import { ROLES, TIME_CLASSES } from "../series/roles.js";

/** What a logger file does not say about itself. */
export const readingSchema = z.strictObject({
  columns: z.partialRecord(z.enum(ROLES), z.coerce.string()).default({}),
  units: z.partialRecord(z.enum(ROLES), z.string()).default({}),
  status: z.record(z.string(), z.enum(TIME_CLASSES)).default({}),
  missing: z.array(z.coerce.string()).default([]),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
  timeZone: z.string().optional(),
  stamp: z.enum(["start", "end"]).optional(),
});

export type ReadingOptions = z.output<typeof readingSchema>;
