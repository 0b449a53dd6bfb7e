import { expect, it, onTestFinished } from "vitest";
import { probeSite } from "../../drivers/probe.js";
import { Simulator } from "../../rig/simulator/simulator.js";
import { demoSite } from "../support/virtual-site.js";
import { tap } from "./support/tap.js";
import { SteppedClock } from "./support/wired.js";

async function servedDemo() {
  const site = demoSite();
  const clock = new SteppedClock();
  const { plant, wires } = new Simulator(site, clock);
  plant.start(10);
  const transports = await wires.serve();
  onTestFinished(() => wires.close());
  const probe = async () => {
    const parts = await clock.finish(probeSite(site, clock, transports));
    const texts = parts.flatMap(({ points }) => points.map(({ address, text }) => [address, text]));
    return {
      parts: Object.fromEntries(parts.map((part) => [part.id, part])),
      texts: Object.fromEntries(texts),
    };
  };
  return { site, plant, wires, transports, probe };
}

it("gives every value of every device, and each pin in use, decoded and with its unit", async () => {
  const { site, plant, probe } = await servedDemo();
  plant.benches.get("b1").regulators[1].faults = ["overcurrent", "miswire"];
  const { parts, texts } = await probe();
  expect(Object.keys(parts)).toEqual(["uno", "nano", ...Object.keys(site.devices)]);
  expect(Object.values(parts).filter(({ online, error }) => !online || error)).toEqual([]);
  expect(parts.ts1.points).toHaveLength(Object.keys(site.profiles.ts1.points).length);
  expect(texts).toMatchObject({
    "ts1.target_voltage": "50.40 V",
    "ts1.mode": "diversion",
    "ts1.faults": "none",
    "ts2.faults": "overcurrent, miswire",
    "ts1.dip_switches": "dip1, dip7",
    "relays.relay1": "off",
    "adam.ai7": "2.500 V (32768 counts)",
    "uno.D3": "high",
    "uno.D7": "low",
    "nano.pulses2": "0 Hz",
  });
});

it("writes no coil and no pin", async () => {
  const { transports, probe } = await servedDemo();
  const [lan, regulators, uno] = await Promise.all(
    ["lan", "regulators", "uno"].map((id) => tap(transports[id])),
  );
  await probe();
  const functions = (wire, place) =>
    [...new Set(wire.requests().map((hex) => hex.slice(place, place + 2)))].sort();
  expect([functions(lan, 14), functions(regulators, 2)]).toEqual([["01", "02", "03", "04"], ["03"]]);
  const sent = Buffer.from(uno.requests().join(""), "hex");
  const commands = [...new Set(sent)].filter((byte) => byte >= 0x80).map((byte) => byte.toString(16));
  // Digital reports, sysex, pin modes and the version.
  expect(commands.filter((command) => !["d0", "f0", "f4", "f7", "f9"].includes(command))).toEqual([]);
  const pinsGivenAMode = [...sent.keys()]
    .filter((index) => sent[index] === 0xf4)
    .map((index) => sent[index + 1]);
  expect(new Set(pinsGivenAMode)).toEqual(new Set([3, 4, 5]));
});

it("names a pin that the board cannot serve", async () => {
  const { transports, probe } = await servedDemo();
  const nano = await tap(transports.nano);
  // No pin lists PWM among its capabilities.
  nano.toHost = (bytes) => Buffer.from(bytes.toString("hex").replaceAll("01010308", "0101"), "hex");
  expect((await probe()).parts.nano.error).toBe("nano.pwm9 cannot be used: this pin has no PWM");
});

it("says which parts do not answer and why, and still reads the rest", async () => {
  const { wires, probe } = await servedDemo();
  wires.setFault("ts2", { kind: "silent" }, true);
  wires.setFault("adam", { kind: "exception", code: 2 }, true);
  wires.setFault("nano", { kind: "silent" }, true);
  const { parts } = await probe();
  const failed = Object.values(parts).filter(({ online }) => !online);
  expect(failed.map(({ id, error }) => [id, error])).toEqual([
    ["nano", "no answer in 10 s"],
    ["adam", expect.stringContaining("Illegal data address")],
    ["ts2", expect.stringContaining("no answer (unit 2")],
  ]);
});
