import { describe, expect, it } from "vitest";
import { openLog } from "../../../rig/log/open-log.js";
import { verifyLog } from "../../../rig/log/verify/verify.js";
import { scratchFolder } from "../../support/scratch.js";
import { logSeconds, madeLog, madeRun, range, readBack, sum, T0, withDatabase } from "./made-log.js";

const DAY = 86_400;
const steady = (volts: number) => () => Float64Array.of(8, 0, 0, volts, 0);

/** Logs each [from, count] in a run of its own; the voltage says which one a second came from. */
async function runs(...stretches: [number, number][]) {
  const folder = scratchFolder();
  for (const [index, [from, count]] of stretches.entries()) {
    await madeLog(
      (log) => logSeconds(log, from, count, "operational", steady(index + 1)),
      folder,
      madeRun(from),
    );
  }
  return folder;
}

describe("a clock that steps", () => {
  it("forward leaves a gap with nothing in it", async () => {
    const folder = await madeLog((log) => {
      logSeconds(log, T0, 90);
      logSeconds(log, T0 + 3630, 90);
    });
    const { times, statusSeconds, notes } = await readBack(folder, 60);
    expect(times).toEqual([T0, T0 + 60, T0 + 3600, T0 + 3660]);
    expect([...statusSeconds.unknown]).toEqual([0, 30, 30, 0]);
    expect(notes).toEqual([
      expect.stringContaining("stepped forward or logging paused at 2026-03-01T00:01:30Z"),
    ]);
  });

  it("back overwrites nothing and counts no second twice, with an alarm until it has caught up", async () => {
    const [folder, alarms] = [scratchFolder(), []];
    const log = await openLog(folder, madeRun(), { mode: "batch", onAlarm: (alarm) => alarms.push(alarm) });
    logSeconds(log, T0, 900, "operational", steady(1));
    logSeconds(log, T0 + 300, 1200, "operational", steady(2));
    await log.close();
    expect(alarms.map(({ code, raised }) => [code, raised])).toEqual([
      ["clock-behind", true],
      ["clock-behind", false],
    ]);
    const { times, channels, notes } = await readBack(folder, 1);
    expect(times).toEqual(range(T0, 1500));
    expect([...channels.voltage.mean]).toEqual([...Array(900).fill(1), ...Array(600).fill(2)]);
    expect(sum((await readBack(folder, 600)).statusSeconds.operational)).toBe(1500);
    expect(notes).toEqual([expect.stringContaining("600 s are left out")]);
    expect(withDatabase(folder, (db) => db.prepare("SELECT sum(count) FROM seconds").pluck().get())).toBe(
      2100,
    );
    expect(verifyLog(folder).ok).toBe(true);
  });

  it.each([
    [
      "two boots in 1970",
      [
        [30, 40],
        [30, 20],
      ],
    ],
    ["a year ahead", [[T0 + 365 * DAY, 60]]],
    ["ahead, into time that is logged later", [[T0 + 3000, 60]]],
  ])("away and back (%s) puts no data at the wrong time", async (_, away) => {
    const folder = await runs([T0, 600], ...away, [T0 + 1800, 1800]);
    const { times, channels, notes } = await readBack(folder, 1);
    expect(times).toEqual([...range(T0, 600), ...range(T0 + 1800, 1800)]);
    expect(new Set(channels.voltage.mean)).toEqual(new Set([1, away.length + 2]));
    expect(notes).toEqual([expect.stringContaining("60 s were logged while the clock was wrong")]);
  });

  it("drops nothing for ordinary power cuts, nor good data for a later boot in the past", async () => {
    const cuts = await runs([T0, 600], [T0 + DAY, 60], [T0 + 2 * DAY, 600]);
    expect((await readBack(cuts, 1)).times).toHaveLength(1260);
    const stale = await runs([T0, 600], [T0 + DAY, 1200], [T0 + 700, 60], [T0 + 2 * DAY, 600]);
    expect((await readBack(stale, 1)).times).toEqual([
      ...range(T0, 600),
      ...range(T0 + DAY, 1200),
      ...range(T0 + 2 * DAY, 600),
    ]);
  });
});
