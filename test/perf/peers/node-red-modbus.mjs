// Node-RED with node-red-contrib-modbus, doing the acquisition of the benchmark's site and nothing else.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { background, scratchFolder } from "../support/background.mjs";
import { cached } from "../support/cache.mjs";
import { modulesOf } from "../support/site.mjs";

export const PEER_VERSION = "5.60.2";

const MANIFEST = {
  dependencies: { "node-red-contrib-modbus": PEER_VERSION },
  // Its own fork of modbus-serial is not on npm.
  overrides: { "@openp4nr/modbus-serial": "npm:modbus-serial@8.0.25" },
};

/** A function node's code: one message a second, with the means of ten readings. */
const BENCH_CODE = `
const [voltageCount, currentCount, , , , , , , high, low] = msg.payload;
const voltage = (voltageCount * 5) / 8192 / 0.0625;
const current = ((currentCount * 5) / 8192 - 0.6) / 0.0267;
const rows = context.get("rows") ?? [];
rows.push({ voltage, current, power: voltage * current, rotor_speed: ((high * 65536 + low) * 0.06) / 8 });
context.set("rows", rows.length < 10 ? rows : []);
if (rows.length < 10) return null;
const means = Object.keys(rows[0]).map((name) => [name, rows.reduce((sum, row) => sum + row[name], 0) / 10]);
return { payload: { time: new Date().toISOString(), values: Object.fromEntries(means) } };`;

function flowOf(benches, devicePort, brokerPort) {
  const onTab = (node) => ({ z: "tab", x: 0, y: 0, wires: [], ...node });
  const nodesOf = ({ id, unit, isBench }) => {
    const read = (name, dataType, quantity, rate, to) =>
      onTab({
        id: `${id}-${name}`,
        type: "modbus-read",
        server: `${id}-client`,
        unitid: unit,
        adr: 0,
        dataType,
        quantity,
        rate,
        rateUnit: "ms",
        wires: [to, []],
      });
    const client = {
      id: `${id}-client`,
      type: "modbus-client",
      clienttype: "tcp",
      tcpHost: "127.0.0.1",
      tcpPort: devicePort,
      tcpType: "DEFAULT",
      unit_id: unit,
      bufferCommands: true,
      commandDelay: 1,
      clientTimeout: 1000,
      reconnectOnTimeout: true,
      reconnectTimeout: 2000,
      parallelUnitIdsAllowed: true,
    };
    const topic = `peer/${id}/telemetry`;
    const out = onTab({ id: `${id}-out`, type: "mqtt out", broker: "broker", topic, qos: "0" });
    if (!isBench) return [client, out, read("inputs", "InputRegister", 10, 1000, [out.id])];
    const means = onTab({
      id: `${id}-means`,
      type: "function",
      func: BENCH_CODE,
      outputs: 1,
      wires: [[out.id]],
    });
    return [
      client,
      out,
      means,
      read("inputs", "InputRegister", 10, 100, [means.id]),
      read("relays", "Coil", 2, 500, []),
    ];
  };
  return [
    { id: "tab", type: "tab" },
    { id: "broker", type: "mqtt-broker", broker: "127.0.0.1", port: brokerPort, autoConnect: true },
    ...modulesOf(benches).flatMap(nodesOf),
  ];
}

export function installPeer() {
  return cached(`node-red-contrib-modbus-${PEER_VERSION}`, (draft) => {
    writeFileSync(join(draft, "package.json"), JSON.stringify(MANIFEST));
    const flags = ["--prefix", draft, "--ignore-scripts", "--no-audit", "--no-fund"];
    execFileSync("npm", ["install", ...flags], { cwd: draft, stdio: "pipe" });
  });
}

export async function startPeer(benches, devicePort, brokerPort) {
  const folder = scratchFolder();
  const [flowFile, settingsFile] = [join(folder, "flows.json"), join(folder, "settings.cjs")];
  const settings = {
    flowFile,
    nodesDir: join(await installPeer(), "node_modules/node-red-contrib-modbus"),
    // No editor, and so no web server.
    httpAdminRoot: false,
    httpNodeRoot: false,
    uiHost: "127.0.0.1",
    telemetry: { enabled: false, updateNotification: false },
    externalModules: { autoInstall: false },
  };
  writeFileSync(flowFile, JSON.stringify(flowOf(benches, devicePort, brokerPort)));
  writeFileSync(settingsFile, `module.exports = ${JSON.stringify(settings)};`);
  const red = createRequire(import.meta.url).resolve("node-red/red.js");
  return background([
    process.execPath,
    red,
    "--settings",
    settingsFile,
    "--userDir",
    folder,
    "--no-telemetry",
  ]);
}
