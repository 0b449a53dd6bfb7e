import { expect, it } from "vitest";
import { windrigJson } from "../../support/cli.js";
import { itWithReferenceData, referenceFile } from "../../support/reference-data.js";
import { scratchFile } from "../../support/scratch.js";
import { curveFile, loggerFile, rayleighSpeeds } from "../../support/study-files.js";

const M5 = referenceFile("nrel-m5/2014_February.csv");
const SKYSTREAM = referenceFile("nrel-curves/Skystream3.7_2.1kW_3.7.csv");
const column = (role, header) => ["--column", `${role}=${header}`];
const line = (slope, offset) => ({ slope: expect.closeTo(slope, 6), offset: expect.closeTo(offset, 6) });

itWithReferenceData(
  "compares a cup of NREL's M5 mast with its sonic, overall and by temperature",
  async () => {
    const result = await windrigJson(
      ...["analyze", "anemometer", M5, "--no-screening"],
      ...column("wind_speed", "Speed (cup_ 122 m)"),
      ...column("reference_wind_speed", "Speed (sonic_119m)"),
      ...column("temperature", "Air Temperature (38 m)"),
    );
    expect(result).toMatchObject({
      pairs: 2188,
      regression: line(0.960266, 0.335855),
      sectors: [
        { name: "cold", pairs: 1438, regression: line(0.955729, 0.198607) },
        { name: "mild", pairs: 750, regression: line(0.944492, 0.805574) },
        { name: "warm", pairs: 0, regression: null, meanDensity: null, bins: [] },
      ],
    });
    expect(result.warnings).toContain("There are no pairs in warm air, so that sector has no result.");
  },
);

itWithReferenceData(
  "fits the M5 mast's Weibull, and says what its ten-minute records cannot give",
  async () => {
    const result = await windrigJson(
      ...["analyze", "resource", M5, "--no-screening", "--curve", SKYSTREAM],
      ...column("wind_speed", "Speed (cup_ 38 m)"),
    );
    expect(result.weibull).toEqual({ k: expect.closeTo(1.57249, 4), c: expect.closeTo(7.77338, 4) });
    expect(result.averaging).toMatchObject([
      { seconds: 60, meanPower: null },
      { seconds: 300, meanPower: null },
      { seconds: 600, meanPower: expect.any(Number) },
    ]);
    expect(result.warnings.join()).toContain(
      "600-second means, so they cannot give means of 60 and 300 seconds",
    );
  },
);

itWithReferenceData(
  "gives the Skystream's error in energy from 10 % in the wind, at a Rayleigh mean of 5 m/s",
  async () => {
    const wind = loggerFile({ wind_speed: rayleighSpeeds(5, 20_000) });
    const { turbines } = await windrigJson(
      "analyze",
      "resource",
      wind,
      "--curve",
      SKYSTREAM,
      "--anemometer-error",
      "0.1",
    );
    const { faster, slower } = turbines[0].error.scaled;
    expect([faster, slower].map((share) => (100 * share).toFixed(1))).toEqual(["27.7", "-26.0"]);
  },
);

itWithReferenceData("compares the Skystream with the ideal turbine of each class", async () => {
  const { comparison, determinedClass } = await windrigJson(
    "analyze",
    "score",
    SKYSTREAM,
    "--rotor-diameter",
    "3.7",
  );
  expect(comparison.map((one) => [one.class, one.mean.toFixed(4), one.sd.toFixed(4)])).toEqual([
    ["I", "0.3351", "0.0680"],
    ["II", "0.3786", "0.0417"],
    ["III", "0.4406", "0.0195"],
    ["IV", "0.6120", "0.0859"],
  ]);
  expect(determinedClass).toBe("III");
});

// The paper prints no table of the Windspot's curve: this one is made to have the figures that it does print.
it("gives a turbine with the Windspot's figures the Windspot's published scores", async () => {
  const [rated, at11, peak] = [3500, 1.025 * 3500, 1.103 * 3500];
  const curve = curveFile("windspot.csv", (speed) => Math.min(peak, at11 * (speed / 11) ** 3));
  const plan = scratchFile("plan.yaml", "score: { durationTest: passed, published: [curve, table, class] }");
  const score = (diameter) =>
    windrigJson(
      "analyze",
      "score",
      curve,
      "--plan",
      plan,
      "--class",
      "I",
      "--rated-power",
      `${rated}`,
      "--rotor-diameter",
      `${diameter}`,
    );
  const ratioAtOneMetre = (await score(1)).comparison[1].mean;
  const { comparison, determinedClass, scores } = await score(Math.sqrt(ratioAtOneMetre / 0.506));
  expect([determinedClass, comparison[1].mean.toFixed(3)]).toEqual(["II", "0.506"]);
  expect([scores.efficiency, scores.safety, scores.communication].map((value) => value.toFixed(2))).toEqual([
    "0.53",
    "0.62",
    "0.74",
  ]);
  expect(scores.overall.toFixed(1)).toBe("0.6");
});
