import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { windrigJson } from "../../support/cli.js";
import { scratchFile, scratchFolder } from "../../support/scratch.js";
import { curveFile } from "../../support/study-files.js";

// One run of three days: a healthy cup, then one that follows the density, then one that reads 3 % high.
// The air goes from cold through mild to warm each day. On the first, the wind swells every two hours.
const FAULTS = [
  ...[0, 24, 48].flatMap((day) =>
    [-2, 12, 26].map((value, i) => ({ at: `${day + 8 * i}h`, fault: "temperature", value })),
  ),
  ...Array.from({ length: 24 }, (_, hour) => ({ at: `${hour}h`, fault: "wind", value: hour % 2 ? 12 : 5 })),
  { at: "24h", fault: "wind", value: 9 },
  { at: "24h", for: "24h", fault: "sensor-density-error", value: 0.3 },
  { at: "48h", fault: "sensor-gain", value: 0.03 },
];
const data = join(scratchFolder(), "data");
const day = (n) => [data, "--from", `2026-01-0${n}`, "--to", `2026-01-0${n + 1}`];
const codes = ({ notices }) => notices.map(({ code }) => code);

beforeAll(async () => {
  const faults = scratchFile("faults.yaml", JSON.stringify(FAULTS));
  await windrigJson("simulate", "--days", "3", "--bench", "b1", "--data", data, "--faults", faults);
});

it("reports no bias for the simulator's healthy cup", async () => {
  const result = await windrigJson("analyze", "anemometer", ...day(1));
  expect(result.regression).toMatchObject({ slope: expect.closeTo(1, 3), offset: expect.closeTo(0, 2) });
  expect(result.sectors.map(({ pairs }) => pairs > 400)).toEqual([true, true, true]);
  expect(codes(result)).toEqual(["campaign-incomplete"]);
  expect(result.provenance.simulated).toBe(true);
});

it("recovers a planted gain, and the energy that it hides", async () => {
  const result = await windrigJson("analyze", "anemometer", ...day(3));
  expect(result.regression.slope).toBeCloseTo(1.03, 3);
  expect(result.warnings).toContain("Between 4 and 16 m/s the cup reads 3.0 % higher than the reference.");
  expect(result.effect.aep[1].change).toBeLessThan(-0.05);
});

it("recovers a planted dependence on density, and removes it with the correction that it offers", async () => {
  const found = await windrigJson("analyze", "anemometer", ...day(2));
  const { correction } = found.densityDependence;
  expect(Math.abs(correction.slopePerDensity - 0.3)).toBeLessThan(0.02);
  expect(found.sectors.map(({ difference }) => difference.flagged && Math.sign(difference.value))).toEqual([
    1,
    false,
    -1,
  ]);
  expect(codes(found)).toContain("density-dependent");
  const plan = scratchFile("plan.yaml", JSON.stringify({ anemometer: { correction } }));
  const corrected = await windrigJson("analyze", "anemometer", ...day(2), "--plan", plan);
  expect(codes(corrected)).toEqual(["corrected", "campaign-incomplete"]);
});

it("finds the planted period of the gusts in the log's seconds", async () => {
  const { spectrum, intervalSeconds } = await windrigJson(
    "analyze",
    "resource",
    data,
    "--spectrum-days",
    "1",
  );
  expect(intervalSeconds).toBe(60);
  expect(Math.abs(spectrum.periodSeconds / 7200 - 1)).toBeLessThan(0.03);
});

it("finds less energy in turbulent wind the longer it is averaged", async () => {
  const cubic = curveFile("cubic.csv", (speed) => 2 * speed ** 3);
  const { averaging } = await windrigJson(
    "analyze",
    "resource",
    ...day(3),
    "--curve",
    cubic,
    "--averaging",
    "1,10,60,300,600",
  );
  const powers = averaging.map(({ meanPower }) => meanPower);
  expect(powers).toHaveLength(5);
  for (let i = 1; i < powers.length; i++) expect(powers[i]).toBeLessThan(powers[i - 1]);
  // A cube gains 3·I² from turbulence of intensity I, which is 0.147 at 9 m/s in the simulator.
  expect(powers[0] / powers[4] - 1).toBeCloseTo(3 * 0.147 ** 2, 2);
});

it("scores a data folder by its own tests, whatever is claimed, and says so on both labels", async () => {
  const folder = scratchFolder();
  const { turbines, labels } = await windrigJson(
    "analyze",
    "score",
    ...day(1),
    "--duration-test",
    "passed",
    "--profile",
    "ed2",
    "--labels",
    folder,
  );
  const { referenceEnergy } = await windrigJson("analyze", "power-curve", ...day(1));
  expect(turbines).toMatchObject([
    {
      name: "b1",
      model: "IVS4500",
      testedClass: "III",
      curveTest: "incomplete",
      durationTest: "incomplete",
      referenceEnergy,
    },
  ]);
  const drawings = labels.filter((path) => path.endsWith(".svg")).map((path) => readFileSync(path, "utf8"));
  expect(drawings).toHaveLength(2);
  for (const svg of drawings) {
    for (const words of ["SIMULATED", "power-curve test is incomplete", "duration test is incomplete"])
      expect(svg).toContain(words);
  }
});
