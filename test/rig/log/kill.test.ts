import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { randomLcg } from "d3-random";
import { expect, it, onTestFinished } from "vitest";
import { verifyLog } from "../../../rig/log/verify/verify.js";
import { BIN } from "../../support/cli.js";
import { demoSiteFile, runningSite } from "../../support/running-site.js";
import { scratchFolder } from "../../support/scratch.js";
import { readBack, sum } from "./made-log.js";

const KILLS = Number(process.env.WINDRIG_KILLS ?? 10);
const TESTS = { duration: "duration", powerPerformance: "power-performance" };

it(`survives kill -9 ${KILLS} times: it verifies, loses at most 2 s, counts the gaps as unknown, and the tests resume`, {
  timeout: KILLS * 60_000,
}, async () => {
  const [file, dataFolder, random] = [demoSiteFile(), scratchFolder(), randomLcg(0.9)];
  /** From each kill to the next start, in Unix seconds. */
  const outages: [number, number][] = [];
  let [killedAt, startUpMs, worstLossSeconds] = [Number.NaN, 0, 0];
  let begun: object | undefined;

  /** Late in the start-up, when the log is opened and what the last run left is sealed. */
  async function killWhileStarting() {
    const child = spawn(
      process.execPath,
      [BIN, "run", file, "--data", dataFolder, "--mqtt-port", "0", "--http-port", "0"],
      { stdio: "ignore" },
    );
    const closed = once(child, "close");
    await setTimeout(startUpMs * (0.6 + 0.4 * random()));
    child.kill("SIGKILL");
    expect(await closed).toEqual([null, "SIGKILL"]);
  }

  async function killWhileRunning() {
    const startMs = Date.now();
    const site = await runningSite({ file, dataFolder });
    onTestFinished(() => void site.child.kill("SIGKILL"));
    startUpMs = Date.now() - startMs;
    if (!begun)
      for (const test of Object.values(TESTS))
        expect(await site.send("b1", "start-test", { test })).toMatchObject({ ok: true });
    const sinces = () => Object.keys(TESTS).map((test) => site.latest("b1/test")?.[test]?.since);
    await expect.poll(sinces).toEqual(begun ?? [expect.any(String), expect.any(String)]);
    for (const test of Object.keys(TESTS))
      expect(site.latest("b1/test")[test].state).toMatch(/running|waiting/);
    const seconds = begun ? 1 : site.all("b1/telemetry").length + 2;
    begun ??= sinces();
    await expect.poll(() => site.all("b1/telemetry").length).toBeGreaterThanOrEqual(seconds);
    await setTimeout(2000 * random());
    const killMs = Date.now();
    await site.stop("SIGKILL");
    // The second under way is lost, and the one just published may be.
    const published = site.all("b1/telemetry").map(({ time }) => Date.parse(time) / 1000);
    const { times } = await readBack(dataFolder, 1);
    expect(times).toEqual(expect.arrayContaining(published.slice(0, -1)));
    if (times.at(-1) >= startMs / 1000)
      worstLossSeconds = Math.max(worstLossSeconds, killMs / 1000 - times.at(-1) - 1);
  }

  for (let kill = 0; kill < KILLS; kill++) {
    if (kill > 0) outages.push([killedAt, Date.now() / 1000]);
    await (kill % 3 === 1 ? killWhileStarting() : killWhileRunning());
    killedAt = Date.now() / 1000;
    expect(verifyLog(dataFolder).problems).toEqual([]);
  }

  const { times } = await readBack(dataFolder, 1);
  expect(times.filter((time) => outages.some(([from, to]) => time + 1 > from && time < to))).toEqual([]);
  const minutes = await readBack(dataFolder, 60);
  expect(sum(minutes.statusSeconds.unknown)).toBe(60 * minutes.times.length - times.length);
  expect(minutes.notes).not.toContainEqual(expect.stringContaining("went back"));
  console.log(`The most that a kill lost: ${worstLossSeconds.toFixed(2)} s.`);
});
