import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "./cache.mjs";
import { run, windrig } from "./whole-process.mjs";

/** A data folder of the demo's bench b1, and what it cost to simulate. */
export async function simulatedLog(days, sampleHz = 1) {
  const folder = await cached(`log-${days}d-${sampleHz}hz`, async (draft) => {
    const flags = ["--days", days, "--sample-hz", sampleHz, "--bench", "b1", "--data", join(draft, "data")];
    const { seconds, cpuSeconds, peakMiB } = await run(windrig("simulate", ...flags));
    writeFileSync(join(draft, "cost.json"), JSON.stringify({ seconds, cpuSeconds, peakMiB }));
  });
  return {
    dataFolder: join(folder, "data"),
    cost: JSON.parse(readFileSync(join(folder, "cost.json"), "utf8")),
  };
}
