import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { queryEvents } from "../../../rig/log/queries.js";
import { windrig, windrigJson } from "../../support/cli.js";
import { scratchFile, scratchFolder } from "../../support/scratch.js";

async function simulate(...flags: string[]) {
  const data = scratchFolder();
  return windrigJson("simulate", "--days", "0.02", "--data", data, ...flags);
}

async function secondsOf(...flags: string[]) {
  const { data } = await simulate(...flags);
  const out = join(data, "b1.csv");
  await windrig("export", data, "--bench", "b1", "--interval", "1s", "--out", out);
  return readFileSync(out, "utf8");
}

describe("simulate", () => {
  it("gives the same data for the same seed, with or without the other benches", async () => {
    const alone = await secondsOf("--seed", "7", "--bench", "b1");
    expect(alone.split("\n").length).toBeGreaterThan(1700);
    expect(await secondsOf("--seed", "7")).toBe(alone);
    expect(await secondsOf("--seed", "8", "--bench", "b1")).not.toBe(alone);
  });

  it("plays a file of faults and commands, and warns of a command that is refused", async () => {
    const faults = scratchFile(
      "faults.yaml",
      [
        "- { at: 5min, fault: regulator-fault, for: 2min }",
        "- { at: 6min, command: reset }",
        "- { at: 8min, command: reset }",
        "- { at: 9min, command: start }",
        "- { at: 12min, fault: power-cut, for: 3min }",
      ].join("\n"),
    );
    const { data, warnings, benches } = await simulate("--bench", "b1", "--faults", faults);
    expect(warnings).toEqual([expect.stringMatching(/faults.yaml:2 .*reset was refused/)]);
    expect(benches).toMatchObject([{ id: "b1", state: "running" }]);
    const trips = queryEvents(data, { kinds: ["state"] }).filter(({ data }) => data.state === "tripped");
    expect(trips.map(({ timeMs }) => new Date(timeMs).toISOString().slice(11, 16))).toEqual(["00:05"]);
  });

  it("names each mistake in that file, before it writes anything", async () => {
    const faults = scratchFile(
      "faults.yaml",
      "- { at: 1h, fault: brake-wron }\n- { at: 2h, bench: b7, command: stop }",
    );
    const data = scratchFolder();
    const run = (...flags: string[]) => windrig("simulate", "--days", "0.001", "--data", data, ...flags);
    expect(await run("--faults", faults)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/:1 .*Did you mean brake-worn.*\n.*:2 .*unknown bench "b7"/),
    });
    expect((await run()).status).toBe(0);
    expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining("already holds a log") });
  });

  it("keeps its heap, handles and timers flat from day to day", async () => {
    const script = fileURLToPath(new URL("../../perf/endurance.mjs", import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, ["--expose-gc", script, "3", "--json"]);
    const [, second, last] = JSON.parse(stdout);
    expect(last.trips).toBeGreaterThan(50);
    expect(last.heapMiB - second.heapMiB).toBeLessThan(1);
    expect(last.handles).toBeLessThanOrEqual(second.handles);
    expect(last.listeners).toBeLessThanOrEqual(second.listeners);
  }, 300_000);
});
