import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { randomLcg, randomNormal } from "d3-random";
import { cached } from "./cache.mjs";

const HEADER = "time,wind_speed,wind_direction,temperature,pressure,voltage,power\n";
const START_MS = Date.parse("2026-01-01T00:00:00Z");
const DAY_SECONDS = 86_400;

/** Noise of unit deviation that forgets its past in about so many seconds. */
function wander(normal, seconds) {
  const [kept, fresh] = [1 - 1 / seconds, Math.sqrt(2 / seconds)];
  let level = 0;
  return () => (level = kept * level + fresh * normal());
}

/** The path of a made-up logger file of seven columns at 1 Hz, the same on every machine. */
export async function loggerCsv(days) {
  const folder = await cached(`logger-${days}d`, (draft) => {
    const normal = randomNormal.source(randomLcg(1))();
    const [east, north, gust, veer, front] = [20_000, 20_000, 15, 3000, 200_000].map((s) =>
      wander(normal, s),
    );
    const lineAt = (second) => {
      const wind = Math.hypot(east(), north()) * 6 * Math.max(0, 1 + 0.12 * gust());
      const power = Math.min(4500, 3.2 * Math.max(0, wind ** 3 - 27)) * (1 + 0.05 * normal()) - 4;
      const cells = [
        new Date(START_MS + second * 1000).toISOString().slice(0, 19).replace("T", " "),
        wind.toFixed(2),
        ((610 + 30 * veer() + 5 * normal()) % 360).toFixed(1),
        (14 - 7 * Math.cos((2 * Math.PI * second) / DAY_SECONDS) + 0.1 * normal()).toFixed(1),
        (943 + 6 * front() + 0.1 * normal()).toFixed(1),
        (50.2 + power / 9000 + 0.03 * normal()).toFixed(2),
        power.toFixed(1),
      ];
      return `${cells.join(",")}\n`;
    };
    const file = openSync(join(draft, "logger.csv"), "w");
    writeFileSync(file, HEADER);
    for (let hour = 0; hour < days * 24; hour++)
      writeFileSync(file, Array.from({ length: 3600 }, (_, second) => lineAt(hour * 3600 + second)).join(""));
    closeSync(file);
  });
  return join(folder, "logger.csv");
}
