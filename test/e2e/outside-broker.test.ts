import { expect, onTestFinished } from "vitest";
import { queryHistory } from "../../rig/log/queries.js";
import { mosquitto, startMosquitto } from "../support/mosquitto.js";
import { itWithPeers } from "../support/peers.js";
import { demoSiteFile, runningSite, siteClient } from "../support/running-site.js";

itWithPeers({ mosquitto }, "runs on Mosquitto, through its restart, and leaves a last will", async () => {
  const broker = await startMosquitto();
  const stale = await siteClient(broker.url, "demo");
  await stale.client.publishAsync("windrig/demo/b2/command", '{"id":"old","command":"start"}', {
    retain: true,
    qos: 1,
  });
  const site = await runningSite({
    file: demoSiteFile(`http: { enabled: false }\nmqtt: { url: "${broker.url}" }`),
    ports: [],
  });
  onTestFinished(() => site.stop());
  await site.untilState("b1", "running");

  // One retained from before the start, and one retained while the site listens.
  await expect
    .poll(() => stale.latest("b2/reply"))
    .toMatchObject({ id: "old", error: expect.stringMatching(/retained/) });
  await stale.client.endAsync();
  const retained = await site.sendRaw("b2", '{"id":"new","command":"start"}', "new", { retain: true });
  expect([retained.ok, site.latest("b2/state").state]).toEqual([false, "safe"]);

  const from = site.latest("b1/telemetry").time;
  await broker.kill();
  const health = async () => (await fetch(site.addresses.health)).json();
  await expect.poll(health).toMatchObject({ benches: { b1: "running" }, alarms: [{ code: "broker-lost" }] });
  const rowsSinceTheKill = () =>
    queryHistory(site.dataFolder, { bench: "b1", from, intervalSeconds: 1 }).channels.voltage.mean;
  await expect.poll(() => rowsSinceTheKill().filter(Number.isFinite).length).toBeGreaterThan(4);

  const restartedAt = Date.now();
  await startMosquitto(broker.port);
  const newcomer = await siteClient(broker.url, "demo");
  onTestFinished(() => newcomer.client.endAsync(true));
  await expect.poll(() => newcomer.latest("status")).toEqual({ online: true });
  expect(newcomer.latest("b1/state").state).toBe("running");
  await expect.poll(() => newcomer.all("b1/telemetry").length).toBeGreaterThan(0);
  // No backlog from the outage.
  expect(Date.parse(newcomer.all("b1/telemetry")[0].time)).toBeGreaterThan(restartedAt - 2500);
  expect(await newcomer.send("b1", "emergency-stop")).toMatchObject({ ok: true });

  site.child.kill("SIGKILL");
  await expect.poll(() => newcomer.latest("status")).toEqual({ online: false });
});
