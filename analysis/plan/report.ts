import { z } from "zod";
import { freeText } from "../text/free-text.js";

const text = freeText.optional();

const instrumentSchema = z.strictObject({
  quantity: z.string(),
  sensor: text,
  serial: text,
  certificate: text,
  calibrated: text,
  due: text,
  /** The calibration was laid over data that had been logged before it was known. */
  appliedAfterwards: z.boolean().optional(),
});

/** What a report says that the data cannot. */
export const reportDetailsSchema = z.strictObject({
  number: text,
  laboratory: text,
  customer: text,
  engineer: text,
  reviewer: text,
  /** Of issue. A report has no date of its own, so that the same input gives the same file. */
  date: text,
  site: text,
  instruments: z.array(instrumentSchema).default([]),
  deviations: z.array(z.string()).default([]),
});
