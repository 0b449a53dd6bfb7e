import { UNITS } from "../../analysis/series/roles.js";
import type { Calibration } from "./record.js";

/** A date alone where the time is midnight. */
export function dayOrTime(time: string | number): string {
  return new Date(time)
    .toISOString()
    .replace("T00:00:00.000Z", "")
    .replace(/\.\d+Z$/, "Z");
}

export function rounded(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}

/** Such as "1.012 × reading − 0.31 A". */
export function describeLine({ quantity, input, slope, offset }: Calibration): string {
  return `${rounded(slope)} × ${input} ${offset < 0 ? "−" : "+"} ${rounded(Math.abs(offset))} ${UNITS[quantity]}`;
}
