import { cpSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { openLogDataset } from "../../../rig/log/dataset.js";
import { openLog } from "../../../rig/log/open-log.js";
import { scratchFolder } from "../../support/scratch.js";

/** 2026-03-01T00:00:00Z. */
export const T0 = 1_772_323_200;
export const iso = (seconds: number) => new Date(seconds * 1000).toISOString();

export const STREAM = {
  id: "b1",
  kind: "bench",
  simulated: true,
  channels: [
    { quantity: "wind_speed", owner: "m1", cup: { slope: 0.046, offset: 0.21 } },
    { quantity: "wind_direction", owner: "m1" },
    { quantity: "power", owner: "b1" },
    { quantity: "voltage", owner: "b1" },
    { quantity: "current", owner: "b1" },
  ],
  plan: { turbine: { rotorDiameter: 4.5 } },
};

export function madeRun(startSeconds = T0, more = {}) {
  return {
    siteId: "made",
    startMs: startSeconds * 1000,
    softwareVersion: "0",
    settings: {},
    streams: [STREAM],
    ...more,
  };
}

/** What the made bench reads at a time: every second differs from its neighbours. */
export function readingsAt(seconds: number) {
  const t = seconds - T0;
  const [volts, amps] = [50 + Math.sin(t / 50), 20 + 15 * Math.sin(t / 7)];
  return Float64Array.of(
    8 + 3 * Math.sin(t / 11),
    (360 + 20 * Math.sin(t / 13)) % 360,
    volts * amps,
    volts,
    amps,
  );
}

export function logSeconds(log, from: number, count: number, timeClass = "operational", read = readingsAt) {
  for (let time = from; time < from + count; time++) log.second("b1", time, read(time), timeClass);
}

export function logEvent(log, seconds: number, message: string, more = {}) {
  log.event({ timeMs: seconds * 1000, owner: "b1", kind: "note", severity: "info", message, ...more });
}

/** One whole run in a folder. */
export async function madeLog(write, folder = scratchFolder(), run = madeRun()) {
  const log = await openLog(folder, run, { mode: "batch" });
  await write(log);
  await log.close();
  return folder;
}

export function copyOf(folder: string) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

export function withDatabase(folder: string, work) {
  const db = new Database(join(folder, "log.sqlite"));
  try {
    return work(db);
  } finally {
    db.close();
  }
}

export async function readBack(source: string, intervalSeconds: number, plan = {}) {
  const dataset = openLogDataset(source, "b1", [plan]);
  try {
    const series = await dataset.series(intervalSeconds);
    const times = Array.from(series.timeMs, (ms) => ms / 1000);
    return {
      ...series,
      ...(await dataset.provenance()),
      times,
      plan: dataset.plan,
      logbook: dataset.logbook,
    };
  } finally {
    dataset.close();
  }
}

export const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);
export const range = (from: number, count: number) => Array.from({ length: count }, (_, i) => from + i);
