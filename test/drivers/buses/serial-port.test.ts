import { readdirSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { systemClock } from "../../../drivers/clock.js";
import { itWithPeers } from "../../support/peers.js";
import { scratchFolder } from "../../support/scratch.js";
import { serialPort, socat } from "../support/programs.js";
import { controller, simulatedDevices, siteOf } from "../support/wired.js";

function openTerminals() {
  const target = (descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`);
    } catch {
      return "";
    }
  };
  return readdirSync("/proc/self/fd").filter((descriptor) => target(descriptor).startsWith("/dev/pts"))
    .length;
}

/** A bus on a real serial port, with the simulated devices at the far end. */
async function onSerialPort(type) {
  const path = join(scratchFolder(), "ttyUSB0");
  const site = siteOf({
    buses: { bus: { type, path, simulated: true } },
    devices: type === "firmata" ? {} : { daq: { bus: "bus", profile: "generic-daq" } },
    addresses: type === "firmata" ? ["bus.D7"] : [],
  });
  const devices = simulatedDevices(site, systemClock, { "daq.ai0": 321, "bus.A0": 321 });
  const { endpoint } = (await devices.wires.serve()).bus;
  return { site, path, ...devices, plugIn: () => serialPort(path, endpoint) };
}

for (const [type, inputAddress, outputAddress] of [
  ["modbus-rtu", "daq.ai0", "daq.relay1"],
  ["firmata", "bus.A0", "bus.D7"],
]) {
  itWithPeers({ socat }, `lives through an unplugged ${type} adapter, and lets go of its port`, async () => {
    const { site, path, plugIn, levels } = await onSerialPort(type);
    const { hardware, start, stop, health, events } = controller(site);
    const input = hardware.input(inputAddress, 10);
    const output = hardware.switch(outputAddress);
    const terminalsBefore = openTerminals();
    start();
    await expect.poll(() => events[0]?.message).toContain(`No such file or directory, cannot open ${path}`);
    const unplug = await plugIn();
    await expect.poll(() => input.value).toBe(321);
    await unplug();
    await expect.poll(() => health("bus").online).toBe(false);
    expect(input.quality).toBe("stale");
    // A descriptor that is kept makes the adapter come back under another name.
    await expect.poll(openTerminals).toBe(terminalsBefore);
    output.set(true);
    await plugIn();
    await expect.poll(() => [input.value, output.confirmed]).toEqual([321, true]);
    output.set(false);
    await stop();
    expect(openTerminals()).toBe(terminalsBefore);
    await expect.poll(() => levels[outputAddress]).toBe(0);
  });
}

itWithPeers(
  { socat },
  "says that another program holds the port, and takes it once that lets go",
  async () => {
    const { site, plugIn, fault } = await onSerialPort("modbus-rtu");
    await plugIn();
    const [first, second] = [controller(site), controller(site)];
    const [held, waiting] = [first, second].map(({ hardware }) => hardware.input("daq.ai0", 10));
    first.start();
    await expect.poll(() => held.value).toBe(321);
    second.start();
    await expect.poll(() => second.health("bus").lastError).toContain("Another program has the port open");
    // It stops with a request unanswered.
    const cure = fault("daq", "silent");
    await expect.poll(() => held.quality).toBe("stale");
    await first.stop();
    cure();
    await expect.poll(() => waiting.value).toBe(321);
  },
);
