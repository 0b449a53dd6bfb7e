import { z } from "zod";
import { instant } from "./plan/instant.js";
import { TIME_CLASSES } from "./series/roles.js";

const signed = {
  /** When it happened; the time of writing unless given. */
  time: instant.optional(),
  author: z.string().trim().min(1).max(200),
  /** The note, the findings, or the reason. */
  text: z.string().trim().min(1).max(10_000),
};
const period = { from: instant, to: instant };

/** What people record about a test. Entries are only ever added: a later one corrects an earlier one. */
export const logbookEntrySchema = z
  .discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal(["note", "repair", "major-failure"]), ...signed }),
    z.strictObject({
      kind: z.literal("inspection"),
      ...signed,
      stage: z.enum(["opening", "periodic", "closing"]).default("periodic"),
      passed: z.boolean(),
    }),
    z.strictObject({
      kind: z.literal("observation"),
      ...signed,
      windSpeed: z.number().nonnegative(),
      minutes: z.number().positive(),
    }),
    z.strictObject({ kind: z.literal("reclass"), ...signed, ...period, timeClass: z.enum(TIME_CLASSES) }),
    z.strictObject({ kind: z.literal("exclusion"), ...signed, ...period }),
  ])
  .refine((entry) => !("from" in entry) || Date.parse(entry.from) < Date.parse(entry.to), {
    path: ["to"],
    error: "must be later than from",
  });

export type LogbookEntry = z.output<typeof logbookEntrySchema>;
