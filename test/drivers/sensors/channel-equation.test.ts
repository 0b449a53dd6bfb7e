import { expect, it } from "vitest";
import { channelSchema } from "../../../config/schema/channel.js";
import { channelEquation } from "../../../drivers/sensors/channel-equation.js";

const VOLTS = { unit: "V" };
const HERTZ = { unit: "Hz" };
const THIRTEEN_BITS = { unit: "V", converter: { bits: 13, low: 0, high: 5 } };
const BIPOLAR = { unit: "V", converter: { bits: 16, low: -0.15, high: 0.15 } };

const equationOf = (sensor, point) =>
  channelEquation(channelSchema.parse({ input: "a.b", ...sensor }), point);

it.each([
  [
    "a Hall sensor behind a converter",
    { sensor: "ACS758-150U", voltsPerAmp: 0.027 },
    THIRTEEN_BITS,
    4050,
    69.34,
  ],
  ["a bidirectional Hall sensor", { sensor: "ACS758-050B" }, VOLTS, 2.1, -10],
  ["a Hall sensor on 3.3 V", { sensor: "ACS758-100U", supplyVolts: 3.3 }, VOLTS, 0.396 + 0.0264 * 50, 50],
  ["a divider", { sensor: "divider", ratio: 0.05, offsetVolts: 0.02 }, VOLTS, 2.54, 50.4],
  ["an amplified shunt", { sensor: "shunt", ohms: 0.0005, gain: 50 }, VOLTS, 2, 80],
  ["a shunt on a bipolar range", { sensor: "shunt", ohms: 0.001 }, BIPOLAR, 0, -150],
  ["a current loop", { sensor: "4-20mA", low: 800, high: 1100 }, { unit: "mA" }, 12, 950],
  ["a current loop across a resistor", { sensor: "4-20mA", low: 0, high: 50 }, VOLTS, 2, 12.5],
  ["a cup", { sensor: "NRG-40C" }, HERTZ, 10, 8],
  ["a cup at rest as calm, not as its offset", { sensor: "NRG-40C" }, HERTZ, 0, 0],
  ["a vane past north", { sensor: "NRG-200P", mountingOffset: 30 }, VOLTS, 5, 26],
  ["a thermometer below zero", { sensor: "TMP36" }, VOLTS, 0.4, -10],
  ["rotor pulses", { sensor: "tachometer", pulsesPerTurn: 8 }, HERTZ, 40, 300],
])("converts %s", (_, sensor, point, reading, expected) => {
  const { convert, constants } = equationOf(sensor, point);
  expect(convert(reading, constants)).toBeCloseTo(expected, 2);
});

it("tells a broken wire from a low reading", () => {
  const hall = equationOf({ sensor: "ACS758-150U" }, VOLTS);
  const loop = equationOf({ sensor: "4-20mA", low: 0, high: 50 }, { unit: "mA" });
  expect([0.02, 0.55].map((volts) => hall.looksDisconnected(volts, hall.constants))).toEqual([true, false]);
  expect([0, 3.9].map((milliamps) => loop.looksDisconnected(milliamps, loop.constants))).toEqual([
    true,
    false,
  ]);
});
