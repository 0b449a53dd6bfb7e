import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "./cache.mjs";
import { madeUpSeconds } from "./made-up-seconds.mjs";

const DECIMALS = Object.entries({
  wind_speed: 2,
  wind_direction: 1,
  temperature: 1,
  pressure: 1,
  voltage: 2,
  power: 1,
});
const START_MS = Date.parse("2026-01-01T00:00:00Z");

/** The path of a made-up logger file of seven columns at 1 Hz. */
export async function loggerCsv(days) {
  const folder = await cached(`logger-${days}d`, (draft) => {
    const nextSecond = madeUpSeconds();
    const lineAt = (second) => {
      const time = new Date(START_MS + second * 1000).toISOString().slice(0, 19).replace("T", " ");
      const readings = nextSecond();
      return `${time},${DECIMALS.map(([role, decimals]) => readings[role].toFixed(decimals))}\n`;
    };
    const file = openSync(join(draft, "logger.csv"), "w");
    writeFileSync(file, `time,${DECIMALS.map(([role]) => role)}\n`);
    for (let hour = 0; hour < days * 24; hour++)
      writeFileSync(file, Array.from({ length: 3600 }, (_, second) => lineAt(hour * 3600 + second)).join(""));
    closeSync(file);
  });
  return join(folder, "logger.csv");
}
