import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import mqtt from "mqtt";
import { installPeer, PEER_VERSION, startPeer } from "../peers/node-red-modbus.mjs";
import { assertAgree } from "../support/agreement.mjs";
import { background, freePort, onLineEnd, scratchFolder } from "../support/background.mjs";
import { startDevices } from "../support/devices.mjs";
import { atMost, compared, median } from "../support/figures.mjs";
import { SITE_ID, startController } from "../support/site.mjs";

const UNITS = [1, 2, 3, 4];

async function startMosquitto() {
  const [port, config] = [await freePort(), join(scratchFolder(), "mosquitto.conf")];
  writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\n`);
  const broker = background(["mosquitto", "-c", config], { env: { PATH: `${process.env.PATH}:/usr/sbin` } });
  const url = `mqtt://127.0.0.1:${port}`;
  const connect = () => mqtt.connectAsync(url, { reconnectPeriod: 0 }, false).catch(() => undefined);
  const client = await broker.until("Mosquitto", connect);
  onLineEnd(() => client.endAsync(true));
  const telemetry = new Map();
  client.on("message", (topic, payload) => telemetry.set(topic, JSON.parse(payload)));
  await client.subscribeAsync([`windrig/${SITE_ID}/+/telemetry`, "peer/+/telemetry"]);
  /** The latest of each bench under a topic, once all of them produce. */
  const readingsUnder = (prefix) => {
    const latest = UNITS.map((unit) => telemetry.get(`${prefix}/b${unit}/telemetry`)?.values);
    if (!latest.every((values) => values?.current > 1)) return undefined;
    return latest.map(({ voltage, current, power, rotor_speed }) => ({
      voltage,
      current,
      power,
      rotor_speed,
    }));
  };
  return { url, port, readingsUnder };
}

export default async function cpu({ quick }) {
  // The warm-up lets both finish compiling.
  const [warmUpSeconds, windows, windowSeconds] = quick ? [3, 1, 20] : [60, 5, 30];
  await installPeer();
  const broker = await startMosquitto();
  const [ourDevices, peerDevices] = [await startDevices(), await startDevices()];
  await peerDevices.order("turnRotors", UNITS);
  const site = { benches: UNITS.length, devicePort: ourDevices.port, brokerUrl: broker.url };
  const ours = await startController(site);
  const peer = await startPeer(UNITS.length, peerDevices.port, broker.port);
  const ourReadings = () => ours.until("running benches", () => broker.readingsUnder(`windrig/${SITE_ID}`));
  const peerReadings = () => peer.until("Node-RED's readings", () => broker.readingsUnder("peer"));
  await Promise.all([ourReadings(), peerReadings()]);
  await setTimeout(warmUpSeconds * 1000);

  const takeReadCounts = () =>
    Promise.all([ourDevices, peerDevices].map(({ order }) => order("takeReadCounts")));
  async function percentOfCore(program) {
    const percents = [];
    while (percents.length < windows) {
      const before = program.cpuSeconds();
      await setTimeout(windowSeconds * 1000);
      percents.push((100 * (program.cpuSeconds() - before)) / windowSeconds);
    }
    return median(percents);
  }
  await takeReadCounts();
  const [ourPercent, peerPercent] = await Promise.all([ours, peer].map(percentOfCore));
  assertAgree("reads", ...(await takeReadCounts()), quick ? 0.5 : 0.05);
  assertAgree("readings", await ourReadings(), await peerReadings(), 1e-3);
  return [
    compared({
      work: "CPU for 4 benches at 10 Hz, logged and published",
      unit: "% of a core",
      ours: ourPercent,
      peer: peerPercent,
      peerName: `node-red-contrib-modbus ${PEER_VERSION}`,
      target: atMost(1),
    }),
  ];
}
