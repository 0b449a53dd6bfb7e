import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { background, freePort, scratchFolder } from "./background.mjs";
import { windrig } from "./whole-process.mjs";

export const SITE_ID = "perf";
export const FIRST_MAST_UNIT = 101;

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));

/** Each bench has an acquisition module on a connection of its own, and so has the mast of every two. */
export function modulesOf(benches) {
  return [
    ...numbered(benches, (n) => ({ id: `b${n}`, unit: n, isBench: true })),
    ...numbered(Math.ceil(benches / 2), (n) => ({
      id: `m${n}`,
      unit: FIRST_MAST_UNIT + n - 1,
      isBench: false,
    })),
  ];
}

const mastOf = (daq) => ({
  channels: {
    wind_speed: { input: `${daq}.hz0`, sensor: "Thies-First-Class" },
    wind_direction: { input: `${daq}.ai0`, sensor: "NRG-200P" },
    temperature: { input: `${daq}.ai1`, sensor: "TMP36" },
    pressure: { input: `${daq}.ai2`, sensor: "4-20mA", low: 800, high: 1100 },
  },
});

const benchOf = (daq, unit) => ({
  mast: `m${Math.ceil(unit / 2)}`,
  turbine: { rotorDiameter: 4.5, ratedPower: 4500, cutIn: 3.5, class: "III" },
  channels: {
    voltage: { input: `${daq}.ai0`, sensor: "divider", ratio: 0.0625 },
    current: { input: `${daq}.ai1`, sensor: "ACS758-150U" },
    rotor_speed: { input: `${daq}.hz0`, sensor: "tachometer", pulsesPerTurn: 8 },
  },
  brake: { output: `${daq}.relay1` },
  banks: { main: { nominalVolts: 48, capacityAh: 800, relay: { output: `${daq}.relay2` } } },
  diversion: { type: "external", loadOhms: 0.49 },
  // With no delay, the first sample past the limit is the one that confirms the trip.
  limits: { overCurrent: { at: 130, seconds: 0 }, overspeed: 430, highWind: 30 },
  restart: { onBoot: true },
});

function siteOf(benches, port) {
  const site = { site: { id: SITE_ID, sampleHz: 10 }, buses: {}, devices: {}, masts: {}, benches: {} };
  for (const { id, unit, isBench } of modulesOf(benches)) {
    const [bus, daq] = [`lan-${id}`, `daq-${id}`];
    site.buses[bus] = { type: "modbus-tcp", host: "127.0.0.1", port };
    site.devices[daq] = { bus, profile: "generic-daq", unit };
    if (isBench) site.benches[id] = benchOf(daq, unit);
    else site.masts[id] = mastOf(daq);
  }
  return site;
}

/** The real `windrig run`. With `brokerUrl` it runs without Node-RED. `prepare` may fill its data folder first. */
export async function startController({ benches, devicePort, brokerUrl, prepare }) {
  const folder = scratchFolder();
  const login = { username: "operator", password: randomUUID() };
  const [node, ...addUser] = windrig("user", "add", login.username, "--role", "operator");
  spawnSync(node, addUser, { cwd: folder, input: login.password });
  const [mqttPort, healthPort] = [await freePort(), await freePort()];
  const site = {
    ...siteOf(benches, devicePort),
    mqtt: brokerUrl ? { url: brokerUrl } : { port: mqttPort },
    http: { enabled: !brokerUrl, port: 0 },
    health: { port: healthPort },
    access: { credentials: "credentials.yaml" },
  };
  const file = join(folder, "site.yaml");
  writeFileSync(file, JSON.stringify(site, null, 2));
  const dataFolder = join(folder, "data");
  await prepare?.(file, dataFolder);
  const controller = background(windrig("run", file, "--data", dataFolder));
  const get = (path) => fetch(`http://127.0.0.1:${healthPort}${path}`).then((response) => response.text());
  await controller.until("its services", async () => {
    const health = await get("/health").then(JSON.parse, () => undefined);
    return health && Object.values(health.services).every(Boolean);
  });

  /** The sum of each of these metrics over its labels. */
  async function metrics(...names) {
    const lines = (await get("/metrics")).split("\n");
    return names.map((name) => {
      const own = lines.filter((line) => line.startsWith(`windrig_${name}{`));
      if (own.length === 0) throw new Error(`/metrics has no windrig_${name}.`);
      return own.reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
    });
  }
  return { ...controller, metrics, login, brokerUrl: brokerUrl ?? `mqtt://127.0.0.1:${mqttPort}` };
}
