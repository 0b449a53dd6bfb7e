import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import mqtt from "mqtt";
import { onLineEnd } from "./background.mjs";
import { startDevices } from "./devices.mjs";
import { writeHistory } from "./history.mjs";
import { SITE_ID, startController } from "./site.mjs";

const LISTENERS = 20;
const TRIPPING_UNITS = [1, 2, 3, 4];
/** Fewer messages than this share of those due would be a lighter load than the one that is claimed. */
const LEAST_SHARE_HEARD = 0.9;

async function subscriber({ brokerUrl, login }, onMessage) {
  const client = await mqtt.connectAsync(brokerUrl, login, false);
  onLineEnd(() => client.endAsync(true));
  client.on("error", () => {});
  client.on("message", (topic, payload) => onMessage(...topic.split("/").slice(2), payload));
  await client.subscribeAsync(`windrig/${SITE_ID}/#`, { qos: 1 });
  return client;
}

/** Resets and starts each bench that trips, and orders the next report as soon as one is written. */
async function startOperator(controller) {
  const seen = { states: new Map(), reports: 0, refusal: undefined };
  const client = await subscriber(controller, (bench, kind, payload) => {
    if (kind === "state") seen.states.set(bench, JSON.parse(payload).state);
    if (kind !== "reply") return;
    const { id, ok, error } = JSON.parse(payload);
    if (!id.startsWith("report")) return;
    if (!ok) seen.refusal = error;
    else {
      seen.reports++;
      send("b1", "report");
    }
  });
  const send = (bench, command) => {
    const message = JSON.stringify({ id: `${command}-${randomUUID()}`, command });
    client.publish(`windrig/${SITE_ID}/${bench}/command`, message, { qos: 1 }, () => {});
  };
  const restarts = setInterval(() => {
    for (const [bench, state] of seen.states) {
      if (state === "tripped") send(bench, "reset");
      if (state === "safe") send(bench, "start");
    }
  }, 500);
  onLineEnd(() => clearInterval(restarts));
  return { seen, startReports: () => send("b1", "report") };
}

async function runUnderLoad(benches, quick) {
  const seconds = quick ? 30 : 600;
  const devices = await startDevices();
  const prepare = (file, dataFolder) => writeHistory(file, dataFolder, quick ? 1 : 20);
  const controller = await startController({ benches, devicePort: devices.port, prepare });
  const heard = Array(LISTENERS).fill(0);
  for (const listener of heard.keys()) {
    await subscriber(controller, (owner, kind) => {
      if (kind === "telemetry" && owner.startsWith("b")) heard[listener]++;
    });
  }
  const { seen, startReports } = await startOperator(controller);
  const running = () => [...seen.states.values()].filter((state) => state === "running").length;
  await controller.until("every bench to run", () => running() === benches);

  const counters = () => controller.metrics("sample_ticks_total", "missed_sample_ticks_total");
  const [before, cpuBefore] = [await counters(), controller.cpuSeconds()];
  heard.fill(0);
  startReports();
  await devices.order("startFaults", TRIPPING_UNITS);
  await setTimeout(seconds * 1000);
  const [dueTicks, missedTicks] = (await counters()).map((count, index) => count - before[index]);
  const cpuPercent = (100 * (controller.cpuSeconds() - cpuBefore)) / seconds;
  const leastHeard = Math.min(...heard);
  const tripLatenciesMs = await devices.order("takeTripLatenciesMs");
  await devices.order("startFaults", []);

  await controller.until("a report", () => seen.reports > 0 || seen.refusal);
  if (seen.refusal) throw new Error(`A report failed: ${seen.refusal}`);
  if (leastHeard < LEAST_SHARE_HEARD * benches * seconds)
    throw new Error(`A listener heard only ${leastHeard} of ${benches * seconds} telemetry messages.`);
  return { seconds, dueTicks, missedTicks, cpuPercent, tripLatenciesMs, reports: seen.reports };
}

const runs = new Map();

/** A site that trips, builds reports and is listened to. The lines that ask for the same site share one run. */
export function underLoad(benches, quick) {
  if (!runs.has(benches)) runs.set(benches, runUnderLoad(benches, quick));
  return runs.get(benches);
}
