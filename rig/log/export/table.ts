export interface Column {
  name: string;
  /** A time is in Unix milliseconds. A measured number has the seven digits of a 32-bit float, and NaN is missing. */
  type: "time" | "measured" | "integer" | "text";
}

/** Some consecutive rows, column by column. */
export type Chunk = (Float64Array | Float32Array | (string | number | null)[])[];

/** What an export writes, a chunk at a time, so that its size does not matter. */
export interface Table {
  columns: Column[];
  /** At most. */
  rowCount: number;
  simulated: boolean;
  /** For the formats that have a place for it. */
  about: Record<string, string>;
  notes: string[];
  chunks: Iterable<Chunk>;
}

export type TableWriter = (table: Table, path: string) => void | Promise<void>;

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** To seven digits, so that 48.1 does not come out as 48.099998474121094. */
export function tidy(value: number): number {
  const scale = POWERS_OF_TEN[6 - Math.floor(Math.log10(Math.abs(value)))];
  return scale === undefined ? Number(value.toPrecision(7)) : Math.round(value * scale) / scale;
}
