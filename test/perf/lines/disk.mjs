import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { LOG_FILE } from "../../../dist/rig/log/format/schema.js";
import { atMost, compared } from "../support/figures.mjs";
import { simulatedLog } from "../support/simulated-log.mjs";

const DOUBLE_BYTES = 8;

/** One channel's second is a sample. The set point is a setting and the time class a label: they cost, but do not count. */
function samplesIn(dataFolder) {
  const db = new Database(join(dataFolder, LOG_FILE), { readonly: true });
  const [{ channels }] = JSON.parse(db.prepare("SELECT streams FROM runs").pluck().get());
  const seconds = db.prepare("SELECT sum(count) FROM seconds").pluck().get();
  db.close();
  return seconds * channels.filter(({ quantity }) => quantity !== "set_point").length;
}

export default async function disk({ quick }) {
  const days = quick ? 0.1 : 2;
  // At a live site's 10 Hz: means of ten samples compress less well than single counts of a converter.
  const { dataFolder } = await simulatedLog(days, 10);
  const bytes = readdirSync(dataFolder).reduce((sum, name) => sum + statSync(join(dataFolder, name)).size, 0);
  return [
    compared({
      work: `Disk for ${days} days of one bench, the whole data folder`,
      unit: "bytes a sample",
      ours: bytes / samplesIn(dataFolder),
      peer: DOUBLE_BYTES,
      peerName: "Doubles",
      target: atMost(5 / DOUBLE_BYTES),
    }),
  ];
}
