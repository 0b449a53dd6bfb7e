import { z } from "zod";

/** Ids become MQTT topic levels, file names and parts of addresses, so they stay plain. */
export const id = z
  .string()
  .regex(/^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$/, "an id takes up to 40 letters, digits, - and _");

/** A terminal, as DEVICE.POINT or BOARD.PIN. */
export const address = z
  .string()
  .regex(/^[\w-]+\.\w+$/, "write it as DEVICE.POINT or BOARD.PIN, like adc.ai0 or uno.D7");

export const port = z.int().min(0).max(65535);

/** A map from ids to entries; an empty or absent section has none. */
export function named<Entry extends z.ZodType>(entry: Entry) {
  return z.preprocess((section) => section ?? {}, z.record(id, entry));
}
