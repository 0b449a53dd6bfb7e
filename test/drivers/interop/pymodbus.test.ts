import { join } from "node:path";
import { expect } from "vitest";
import { freePort } from "../../support/free-port.js";
import { itWithPeers } from "../../support/peers.js";
import { scratchFolder } from "../../support/scratch.js";
import { background, hasPymodbus, PYTHON, serialPort, socat } from "../support/programs.js";
import { controller, siteOf } from "../support/wired.js";

const pymodbus = hasPymodbus();
const serve = (place) =>
  background(PYTHON, [join(import.meta.dirname, "pymodbus-devices.py"), String(place)]);

async function readAndWrite(bus) {
  const site = siteOf({
    buses: { line: bus },
    devices: {
      ts: { bus: "line", profile: "tristar", unit: 1 },
      meter: { bus: "line", profile: "pzem-017", unit: 2 },
      relays: { bus: "line", profile: "waveshare-relay", unit: 3 },
    },
  });
  const running = controller(site);
  const { hardware, start, health } = running;
  const regulator = hardware.regulator("ts");
  const addresses = ["ts.heatsink_temperature", "ts.amp_hours", "meter.voltage", "meter.power"];
  const inputs = addresses.map((address) => hardware.input(address, 1));
  const absent = hardware.input("ts.eeprom_float_voltage", 2);
  const relays = [1, 2, 8].map((number) => hardware.switch(`relays.relay${number}`));
  start();
  relays[1].set(true);

  await expect
    .poll(() => regulator.status)
    .toEqual({
      mode: "diversion",
      state: "pwm",
      batteryVolts: expect.closeTo(57.6, 2),
      targetVolts: expect.closeTo(28.8, 2),
      duty: 0.5,
      alarms: ["high-duty", "load-disconnect"],
      faults: ["overcurrent"],
    });
  await expect
    .poll(() => inputs.map(({ value }) => value))
    .toEqual([-5, 6554.1, 48.12, 10_000].map((value) => expect.closeTo(value, 6)));
  await expect.poll(() => relays.map(({ confirmed }) => confirmed)).toEqual([false, true, true]);
  await expect.poll(() => health("ts").lastError).toContain("Illegal data address");
  expect(absent.quality).toBe("stale");
  await expect.poll(() => new Promise((done) => regulator.act("clear-faults", done))).toBeUndefined();
  return { ...running, relays };
}

itWithPeers(
  { pymodbus },
  "reads and writes pymodbus over TCP, and restores a relay after its restart",
  async () => {
    const port = await freePort();
    const end = serve(port);
    const { relays, kinds } = await readAndWrite({ type: "modbus-tcp", host: "127.0.0.1", port });
    await end();
    serve(port);
    await expect.poll(() => [kinds("relays").includes("reset"), relays[1].confirmed]).toEqual([true, true]);
  },
);

itWithPeers({ pymodbus, socat }, "reads and writes pymodbus over RTU on a serial port", async () => {
  const [ours, theirs] = ["ours", "theirs"].map((name) => join(scratchFolder(), name));
  await serialPort(ours, theirs);
  serve(theirs);
  await readAndWrite({ type: "modbus-rtu", path: ours, stopBits: 2 });
});
