import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { queryEvents, queryHistory, queryTraces } from "../../rig/log/queries.js";
import { windrig, windrigJson } from "../support/cli.js";
import { runningSite } from "../support/running-site.js";
import { scratchFolder } from "../support/scratch.js";

const childrenOf = (pid: number) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean).map(Number);

// One run, in order, as an operator would go through it.
describe("the demo", () => {
  let site: Awaited<ReturnType<typeof runningSite>>;
  let port: string[];
  const startedAt = new Date().toISOString();
  const telemetry = () => site.latest("b1/telemetry");

  beforeAll(async () => {
    site = await runningSite();
    port = ["--mqtt-port", new URL(site.addresses.mqtt).port];
  });
  afterAll(() => site?.stop());

  it("starts b1 by itself, and publishes what comes over the wires", async () => {
    await site.untilState("b1", "running");
    await expect.poll(() => telemetry()?.values.power).toBeGreaterThan(0);
    expect(telemetry()).toMatchObject({ simulated: true, quality: { voltage: "good", wind_speed: "good" } });
    expect(telemetry().values.voltage).toBeCloseTo(50.4, -1);
    expect(site.latest("status")).toEqual({ online: true });
    await expect.poll(() => site.latest("devices").filter(({ online }) => !online)).toEqual([]);
    await expect.poll(async () => (await fetch(site.addresses.dashboard).catch(() => ({}))).status).toBe(200);
  });

  it("opens with a power curve from its simulated history", async () => {
    await expect
      .poll(() => site.latest("b1/test").powerPerformance?.hours, { timeout: 90_000 })
      .toBeGreaterThan(0);
  });

  it("stops and starts on command", async () => {
    expect(await site.send("b1", "stop")).toMatchObject({ ok: true });
    await site.untilState("b1", "safe");
    await expect.poll(() => telemetry().equipment).toMatchObject({ brakeOn: true, bankConnected: false });
    expect(await windrigJson("send", "b1", "start", ...port)).toMatchObject({ ok: true });
    await site.untilState("b1", "running");
  });

  it("trips on a fault, and takes a reset only once the cause is gone", async () => {
    await site.send("b1", "fault", { fault: "bank-overcharge" });
    await site.untilState("b1", "tripped");
    expect(site.latest("b1/state").trips).toEqual(["over-voltage"]);
    expect(site.latest("b1/faults")).toMatchObject([{ fault: "bank-overcharge" }]);
    const refusal = await windrig("send", "b1", "reset", ...port);
    expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining("The cause is still there") });
    expect((await windrig("status", ...port)).stdout).toMatch(/b1 \(simulated\) +tripped .*over-voltage/);

    const health = await fetch(site.addresses.health);
    expect([health.status, await health.json()]).toMatchObject([
      503,
      { status: "alarm", benches: { b1: "tripped" } },
    ]);
    const metrics = await (await fetch(new URL("/metrics", site.addresses.health))).text();
    expect(metrics).toContain('windrig_bench_state{bench="b1",state="tripped",site="demo"} 1');

    await site.send("b1", "fault", { fault: "bank-overcharge", clear: true });
    await expect
      .poll(async () => (await site.send("b1", "reset")).ok, { interval: 1000, timeout: 90_000 })
      .toBe(true);
    await site.untilState("b1", "safe");
    expect((await fetch(site.addresses.health)).status).toBe(200);
  });

  it("refuses a second controller on its folder, or on its ports", async () => {
    const second = (folder: string, mqtt: string, http: string) =>
      windrig("run", "--data", folder, "--mqtt-port", mqtt, "--http-port", http);
    const refusals = [
      await second(site.dataFolder, "0", "0"),
      await second(scratchFolder(), port[1], "0"),
      await second(scratchFolder(), "0", new URL(site.addresses.dashboard).port),
    ];
    expect(refusals).toMatchObject([
      { status: 2, stderr: expect.stringMatching(/another/i) },
      { status: 2, stderr: expect.stringMatching(/^Cannot serve MQTT .* is in use/) },
      { status: 2, stderr: expect.stringMatching(/^Cannot serve HTTP .* is in use/) },
    ]);
  });

  it("on Ctrl-C brakes the bench, leaves no process behind, and exits 0", async () => {
    await expect.poll(async () => (await site.send("b1", "start")).ok, { interval: 500 }).toBe(true);
    await site.untilState("b1", "running");
    const children = childrenOf(site.child.pid);
    expect(children.length).toBeGreaterThan(0);
    expect(await site.stop("SIGINT")).toBe(0);
    expect([site.latest("b1/state").state, site.latest("status")]).toEqual(["safe", { online: false }]);
    for (const pid of children) expect(() => process.kill(pid, 0)).toThrow("ESRCH");
  });

  it("has all of that in its log", async () => {
    const query = { owners: ["b1"], from: startedAt, limit: 1000 };
    const states = queryEvents(site.dataFolder, { ...query, kinds: ["state"] }).reverse();
    expect(states.map(({ data }) => data.state).join(" ")).toMatch(
      /running stopping safe starting running tripped safe starting running stopping safe$/,
    );
    const commands = queryEvents(site.dataFolder, { ...query, kinds: ["command"] }).map(({ data }) => data);
    expect(commands).toContainEqual(expect.objectContaining({ command: "reset", ok: false }));
    expect(queryTraces(site.dataFolder, { owners: ["b1"] })).toMatchObject([
      { label: "trip: over-voltage", sampleHz: 10 },
    ]);
    const { channels } = queryHistory(site.dataFolder, {
      bench: "b1",
      from: startedAt,
      intervalSeconds: 1,
      limit: 1000,
    });
    const published = site.all("b1/telemetry").map(({ values }) => values.voltage);
    expect(Math.max(...channels.voltage.mean.filter(Number.isFinite))).toBeCloseTo(Math.max(...published), 2);
    expect((await windrig("verify", site.dataFolder)).status).toBe(0);
  });
});
