import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { BIN, windrig, windrigJson } from "../support/cli.js";
import { runningSite } from "../support/running-site.js";
import { scratchFolder } from "../support/scratch.js";

const FREE_PORTS = ["--mqtt-port", "0", "--http-port", "0", "--health-port", "0"];

it("runs a new site by its unit's command: behind a login, with JSON logs, latched across a kill, safe on SIGTERM", async () => {
  const { files, users } = await windrigJson("init", scratchFolder());
  writeFileSync(files.site, readFileSync(files.site, "utf8").replace("http: {", "http: { enabled: false,"));
  const [, commandLine] = /^ExecStart=(.*)$/m.exec(readFileSync(files.service, "utf8"));
  const [node, bin, command, file, ...flags] = JSON.parse(`[${commandLine.replaceAll('" "', '","')}]`);
  expect([node, bin, command]).toEqual([process.execPath, BIN, "run"]);
  const { name: username, password } = users.find(({ name }) => name === "operator");
  const dataFolder = join(dirname(file), "windrig-data");
  async function startService() {
    const site = await runningSite({
      file,
      flags,
      dataFolder,
      ports: FREE_PORTS,
      login: { username, password },
    });
    onTestFinished(() => site.stop());
    return site;
  }

  const first = await startService();
  const stranger = await windrig("status", "--url", first.addresses.mqtt);
  expect(stranger).toMatchObject({ status: 2, stderr: expect.stringContaining("refused the login") });
  await first.send("b1", "emergency-stop", { reason: "ice" });
  // Any later query has waited for the log.
  await first.send("b1", "events");
  await first.stop("SIGKILL");

  const second = await startService();
  await second.untilState("b1", "tripped");
  expect(second.latest("b1/state").reason).toBe("emergency-stop: sent by operator: ice");
  await second.send("b1", "reset");
  await expect.poll(async () => (await second.send("b1", "start")).ok, { interval: 500 }).toBe(true);
  await expect.poll(() => second.latest("b1/telemetry")?.values.rotor_speed).toBeGreaterThan(100);
  expect(await second.stop("SIGTERM")).toBe(0);
  const lines = second.output.stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.findLast(({ kind }) => kind === "state")).toMatchObject({
    site: "my-site",
    bench: "b1",
    level: "info",
    data: { state: "safe" },
  });
});
