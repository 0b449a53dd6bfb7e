import { execFile } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { systemClock } from "../../../drivers/clock.js";
import { SimulatedRegulator } from "../../../rig/simulator/plant/regulator.js";
import { findProgram, itWithPeers } from "../../support/peers.js";
import { scratchFolder } from "../../support/scratch.js";
import { serialPort, socat } from "../support/programs.js";
import { simulatedDevices, siteOf } from "../support/wired.js";

const mbpoll = findProgram("mbpoll");

async function askSimulator(type, reach) {
  const site = siteOf({
    buses: { line: { type, simulated: true } },
    devices: {
      ts: { bus: "line", profile: "tristar", unit: 1 },
      daq: { bus: "line", profile: "generic-daq", unit: 2 },
    },
  });
  const ts = Object.assign(new SimulatedRegulator(1, () => 28.8), { batteryVolts: 57.6, duty: 0.5 });
  const { wires, levels } = simulatedDevices(site, systemClock, { "daq.hz0": 98.765, "daq.di1": 1 }, { ts });
  const place = await reach((await wires.serve()).line.endpoint);
  /** The values that mbpoll prints, or else its complaint. */
  const run = (options, ...written) =>
    new Promise((resolve) =>
      execFile(mbpoll, [...`-0 -1 -o 10 ${options}`.split(" "), ...place, ...written], (_, out, complaint) =>
        resolve(complaint || [...out.matchAll(/^\[\d+\]:\s+(\d+)/gm)].map(([, value]) => Number(value))),
      ),
    );

  const live = await run("-a 1 -t 4 -r 8 -c 22");
  expect([0x08, 0x10, 0x1a, 0x1b, 0x1c].map((address) => live[address - 8])).toEqual([
    19_525, 9763, 2, 6, 115,
  ]);
  expect(await run("-a 2 -t 3:int -B -r 8")).toEqual([98_765]);
  expect(await run("-a 2 -t 1 -r 0 -c 3")).toEqual([0, 1, 0]);
  await run("-a 2 -t 0 -r 2", "1");
  expect([levels["daq.relay3"], await run("-a 2 -t 0 -r 0 -c 4")]).toEqual([1, [0, 0, 1, 0]]);
  await run("-a 1 -t 0 -r 1", "1");
  expect(ts.status().state).toBe("disconnect");
  expect(await run("-a 1 -t 4 -r 100")).toContain("Illegal data address");
  expect(await run("-a 1 -t 4 -r 57344", "5000")).toContain("Illegal function");
}

itWithPeers({ mbpoll }, "mbpoll reads and writes the simulated devices over TCP", () =>
  askSimulator("modbus-tcp", ({ host, port }) => ["-m", "tcp", "-p", String(port), host]),
);

itWithPeers({ mbpoll, socat }, "mbpoll reads and writes the simulated devices over RTU", () =>
  askSimulator("modbus-rtu", async (endpoint) => {
    const path = join(scratchFolder(), "tty");
    await serialPort(path, endpoint);
    return ["-m", "rtu", "-P", "none", path];
  }),
);
