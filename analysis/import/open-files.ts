import { createHash } from "node:crypto";
import { basename } from "node:path";
import type { Dataset, Provenance } from "../dataset.js";
import { type PlanInput, resolvePlan } from "../plan/plan.js";
import { accumulatorFor } from "../series/accumulator.js";
import { QUANTITIES } from "../series/roles.js";
import type { Series } from "../series/series.js";
import { readUserFile } from "../text/yaml-file.js";
import { readPlainTable } from "./plain-table.js";

export function provenanceOf(paths: string[]): Provenance {
  const digest = createHash("sha256")
    .update(Buffer.concat(paths.map(readUserFile)))
    .digest("hex");
  return { sources: paths.map((path) => basename(path)), simulated: false, digest, notes: [] };
}

/** Logger files as one dataset. */
export async function openFiles(
  paths: string[],
  plans: PlanInput[] = [],
  progress?: (share: number) => void,
): Promise<Dataset> {
  const plan = resolvePlan(...plans);
  const tables = paths.map((path) => readPlainTable(path, plan.reading));
  const iso = (text: string) =>
    text.replace(/^(\d\d)\/(\d\d)\/(\d{4})/, "$3-$2-$1").replace(/ (\S{5,8})$/, "T$1Z");
  const times = tables.flatMap(({ rows }) => rows.map(([time]) => Date.parse(iso(time))));
  progress?.(1);
  return {
    plan,
    logbook: plan.logbook,
    async series(askedSeconds) {
      const intervalMs = Math.max(askedSeconds * 1000, times[1] - times[0] || 0);
      const periods = times.map((timeMs) => Math.floor(timeMs / intervalMs) * intervalMs);
      const timeMs = Float64Array.from(new Set(periods));
      const channels: Series["channels"] = {};
      for (const quantity of QUANTITIES) {
        const values = tables.flatMap(({ numbers }) => [...(numbers(quantity) ?? [])]);
        if (values.length === 0) continue;
        let row = 0;
        const mean = timeMs.map((start) => {
          const accumulator = accumulatorFor(quantity);
          while (periods[row] === start) accumulator.add(values[row++]);
          return accumulator.mean;
        });
        channels[quantity] = { mean };
      }
      return { intervalSeconds: intervalMs / 1000, timeMs, channels };
    },
    provenance: async () => provenanceOf(paths),
    close() {},
  };
}
