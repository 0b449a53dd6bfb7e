import { expect, it } from "vitest";
import { SimulatedRegulator } from "../../../rig/simulator/plant/regulator.js";
import { wired } from "../support/wired.js";

async function tristar() {
  const plant = Object.assign(new SimulatedRegulator(1, () => 57.6), { batteryVolts: 57.1, duty: 0.5 });
  const parts = await wired("bytes", {
    buses: { line: { type: "modbus-rtu", simulated: true, stopBits: 2 } },
    devices: { ts: { bus: "line", profile: "tristar" } },
    regulators: { ts: plant },
    tapped: "line",
  });
  const regulator = parts.hardware.regulator("ts");
  parts.start();
  await parts.clock.until(() => regulator.status);
  const act = (action) => parts.clock.finish(new Promise((done) => regulator.act(action, done)));
  const writes = () =>
    parts.wire.requests().flatMap((hex) => (hex.startsWith("0103") ? [] : hex.slice(0, 12)));
  return { ...parts, plant, regulator, act, writes };
}

it("gets all of its status in one read of 22 registers, and has none while it is silent", async () => {
  const { regulator, plant, wire, clock, fault } = await tristar();
  expect(wire.requests().map((hex) => hex.slice(0, 12))).toEqual(["010300080016"]);
  expect(regulator.status).toMatchObject({ state: "pwm", batteryVolts: expect.closeTo(57.1, 2), duty: 0.5 });
  plant.faults = ["fet-shorted", "of a later firmware"];
  await clock.run(1100);
  expect(regulator.status).toMatchObject({ state: "fault", faults: ["fet-shorted", "bit-12"] });
  fault("ts", "silent");
  await clock.run(1700);
  expect(regulator.status).toBeUndefined();
});

it.each([
  ["equalize", "0000ff00"],
  ["stop-equalize", "00000000"],
  ["disconnect", "0001ff00"],
  ["reconnect", "00010000"],
  ["clear-faults", "0014ff00"],
  ["clear-alarms", "0015ff00"],
  ["reset", "00ffff00"],
])("sends %s to its coil", async (action, coilAndValue) => {
  const { act, writes } = await tristar();
  expect([await act(action), writes()]).toEqual([undefined, [`0105${coilAndValue}`]]);
});

it("never repeats an action that goes unanswered, nor keeps one for a line that is down", async () => {
  const { act, writes, fault, clock, regulator } = await tristar();
  const cure = fault("ts", "silent");
  expect((await act("reset")).message).toBe("ts did not confirm reset: no answer");
  cure();
  const plugIn = fault("line", "unplugged");
  await clock.run(50);
  expect((await act("disconnect")).message).toContain("ts did not confirm disconnect: its bus");
  plugIn();
  await clock.until(() => regulator.status);
  await clock.run(6000);
  expect(writes()).toEqual(["010500ffff00"]);
});
