import { createHash } from "node:crypto";

export interface RunRow {
  start_ms: number;
  site: string;
  software: string;
  streams: string;
  settings: string;
}

export interface EventRow {
  time_ms: number;
  owner: string | null;
  kind: string;
  severity: string;
  message: string;
  details: string | null;
}

export interface TraceRow {
  start_ms: number;
  owner: string;
  label: string;
  sample_hz: number;
  count: number;
  quantities: string;
  data: Uint8Array;
}

/** Seconds or statistics of one stream, within one ten-minute period. */
export interface BlockRow {
  run: number;
  stream: string;
  start_s: number;
  count: number;
  data: Uint8Array;
}

export interface Rows {
  runs: RunRow;
  events: EventRow;
  traces: TraceRow;
  seconds: BlockRow;
  minutes: BlockRow;
  ten_minutes: BlockRow;
  recent: BlockRow;
}

export type Table = keyof Rows;

/** A place in a chain. */
export interface Link {
  seq: number;
  hash: Buffer;
}

const BLOCK_FIELDS = ["run", "stream", "start_s", "count"] as const;

/** What each table's hash covers, in order, besides `seq` and `data`. */
export const FIELDS: { [Name in Table]: readonly (keyof Rows[Name])[] } = {
  runs: ["start_ms", "site", "software", "streams", "settings"],
  events: ["time_ms", "owner", "kind", "severity", "message", "details"],
  traces: ["start_ms", "owner", "label", "sample_hz", "count", "quantities"],
  seconds: BLOCK_FIELDS,
  minutes: BLOCK_FIELDS,
  ten_minutes: BLOCK_FIELDS,
  recent: BLOCK_FIELDS,
};

/** The tables of the main chain. */
export const CHAINED_TABLES = ["runs", "events", "traces", "seconds", "minutes", "ten_minutes"] as const;

export const GENESIS: Link = { seq: 0, hash: Buffer.alloc(32) };

/** The chain through every table but `recent`. */
export const MAIN_CHAIN = "log";

/** Seconds that are not sealed yet have a chain of their own, as sealing removes them. */
export function recentChain({ run, stream }: Pick<BlockRow, "run" | "stream">): string {
  return `recent/${run}/${stream}`;
}

export function nextLink<Name extends Table>(previous: Link, table: Name, row: Rows[Name]): Link {
  const seq = previous.seq + 1;
  const hash = createHash("sha256")
    .update(previous.hash)
    .update(JSON.stringify([table, seq, ...FIELDS[table].map((field) => row[field])]));
  if ("data" in row) hash.update(row.data);
  return { seq, hash: hash.digest() };
}

export function isSameLink(a: Link, b: Link): boolean {
  return a.seq === b.seq && Buffer.isBuffer(b.hash) && a.hash.equals(b.hash);
}
