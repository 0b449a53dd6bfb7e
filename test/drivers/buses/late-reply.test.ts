import fc from "fast-check";
import { expect, it } from "vitest";
import { wired } from "../support/wired.js";

// Three reads that an RTU reply cannot tell apart, each of which gives its own address.
const PROFILE = `
title: Echo
points:
  r100: { address: 100 }
  r101: { address: 101 }
  r200: { address: 200 }
  r300: { address: 300 }
`;
const ADDRESSES = [100, 200, 300];

async function valuesThrough(type, spells) {
  const { hardware, start, stop, clock, fault, health } = await wired("bytes", {
    buses: { line: { type, simulated: true, timeoutMs: 200 } },
    devices: {
      echo: { bus: "line", profile: "echo.yaml", unit: 1 },
      other: { bus: "line", profile: "echo.yaml", unit: 2 },
    },
    files: { "echo.yaml": PROFILE },
    values: { "echo.r100": 100, "echo.r200": 200, "echo.r300": 300, "other.r100": 7 },
  });
  clock.stepMs = 10;
  const seen = {};
  const watch = (address) => {
    seen[address] = new Set();
    const input = hardware.input(address, 10, () => seen[address].add(input.value));
    return input;
  };
  const inputs = ADDRESSES.map((address) => watch(`echo.r${address}`));
  watch("other.r100");
  start();
  await clock.run(500);
  for (const { delayMs, forMs } of spells) {
    const cure = fault("echo", "late-reply", { delayMs });
    await clock.run(forMs);
    cure();
  }
  await clock.run(Math.max(...spells.map(({ delayMs }) => delayMs)));
  await clock.until(() => inputs.every(({ quality }) => quality === "good"));
  const { failures } = health("echo");
  await stop();
  return { failures, seen: Object.values(seen).map((values) => [...values]) };
}

it.each(["modbus-rtu", "modbus-tcp"])(
  "never takes a late reply for another read's value (%s)",
  async (type) => {
    const spell = fc.record({
      delayMs: fc.oneof(fc.integer({ min: 250, max: 900 }), fc.integer({ min: 250, max: 4500 })),
      forMs: fc.integer({ min: 150, max: 4000 }),
    });
    const property = fc.asyncProperty(fc.array(spell, { minLength: 1, maxLength: 3 }), async (spells) => {
      const { failures, seen } = await valuesThrough(type, spells);
      expect(failures).toBeGreaterThan(0);
      expect(seen).toEqual([[100], [200], [300], [7]]);
    });
    const numRuns = Number(process.env.WINDRIG_LATE_REPLIES ?? (type === "modbus-rtu" ? 40 : 8));
    await fc.assert(property, { seed: 573, numRuns });
  },
);

it("is not thrown one reply out of step by a device that stalls once and is then merely slow", async () => {
  for (let stallMs = 250; stallMs <= 750; stallMs += 20) {
    const spells = [
      { delayMs: stallMs, forMs: 150 },
      { delayMs: 150, forMs: 2000 },
    ];
    expect((await valuesThrough("modbus-rtu", spells)).seen).toEqual([[100], [200], [300], [7]]);
  }
});
