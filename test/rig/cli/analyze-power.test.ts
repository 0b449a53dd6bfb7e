import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { windrig, windrigJson } from "../../support/cli.js";
import { itWithReferenceData, referenceFile } from "../../support/reference-data.js";
import { scratchFile } from "../../support/scratch.js";
import { loggerFile } from "./logger-file.js";

describe("the Power Curve Working Group's data", () => {
  const file = referenceFile("pcwg/dataset-1.dat");
  const flags = [
    ...["--column", "wind_speed=Turbine Wind Speed Mean", "--column", "air_density=Turbine Density"],
    ...["--column", "power=Turbine Power", "--unit", "power=kW", "--missing", "-99.99"],
    ...["--normalize", "wind-speed", "--no-screening"],
  ];

  itWithReferenceData("is read as it is, and gives the reference bin", async () => {
    const { records, bins } = await windrigJson("analyze", "power-curve", file, ...flags);
    expect(records).toMatchObject({ total: 10652, used: 4642, rejected: { missing: 6010 } });
    expect(bins.find(({ center }) => center === 8)).toMatchObject({
      count: 269,
      windSpeed: expect.closeTo(8.00872, 5),
      power: expect.closeTo(891465.6, 1),
      uA: expect.closeTo(7285.5, 1),
      uB: null,
    });
  });

  itWithReferenceData(
    "gives the group's benchmark curve for its inner range of turbulence and shear",
    async () => {
      const [header, ...lines] = readFileSync(file, "utf8").trimEnd().split(/\r?\n/);
      const names = header.split("\t");
      const inner = lines.filter((line) => {
        const value = (name: string) => Number(line.split("\t")[names.indexOf(name)]);
        const [hub, upper, lower] = ["96.0", "89.1", "40.0"].map((height) =>
          value(`Mast - ${height}m Wind Speed Mean`),
        );
        const turbine = ["Power", "Wind Speed Mean", "Density"].map((name) => value(`Turbine ${name}`));
        const turbulence = value("Mast - 96.0m Turbulence Intensity");
        const shear = Math.log(upper / lower) / Math.log(89.1 / 40);
        const isPositive = [hub, upper, lower, ...turbine].every((each) => each > 0);
        return isPositive && turbulence >= 0.1 && turbulence <= 0.14 && shear >= 0.15 && shear <= 0.25;
      });
      const filtered = scratchFile("inner.dat", [header, ...inner].join("\n"));
      const { bins } = await windrigJson("analyze", "power-curve", filtered, ...flags, "--bin-width", "1");
      const published = {
        4: [4.01292, 63.723334],
        8: [7.98938, 886.302097],
        12: [12.00858, 1923.309858],
        17: [16.73271, 1984.156369],
      };
      for (const [center, [windSpeed, kilowatts]] of Object.entries(published)) {
        const bin = bins.find((each) => each.center === Number(center));
        expect(bin.windSpeed).toBeCloseTo(windSpeed, 5);
        expect(bin.power / 1000).toBeCloseTo(kilowatts, 6);
      }
    },
  );
});

it("gives the documented JSON, with the budget of a plan under the flags", async () => {
  const plan = scratchFile(
    "plan.yaml",
    "turbine: { rotorDiameter: 9 }\nbudget: { power: { meter: { absolute: 30 } }, wind_speed: { cup: { absolute: 0.4 } } }",
  );
  const result = await windrigJson(
    "analyze",
    "power-curve",
    loggerFile(),
    "--plan",
    plan,
    "--rotor-diameter",
    "4.5",
    "--no-screening",
  );
  expect(result).toMatchObject({ records: { total: 200, used: 200 }, complete: false });
  expect(result.bins.find(({ center }) => center === 10)).toMatchObject({
    windSpeed: 10,
    power: expect.closeTo(1000),
    count: 10,
    full: true,
    cp: expect.closeTo(1000 / (0.5 * 1.225 * Math.PI * 2.25 ** 2 * 1000), 6),
    uA: expect.closeTo(0),
    uB: expect.closeTo(50),
    uC: expect.closeTo(50),
  });
  expect(Object.keys(result.aep[0])).toEqual([
    "meanWindSpeed",
    "measured",
    "extrapolated",
    "uncertainty",
    "complete",
  ]);
});

it("prints a table for people, and its warnings apart", async () => {
  const { status, stdout, stderr } = await windrig("analyze", "power-curve", loggerFile(), "--no-screening");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^10\.0 +10\.00 +1000\.0 +– +10 /m);
  expect(stdout).toContain("Reference power at 11 m/s: 1100.0 W");
  expect(stderr).toContain("warning: There is no uncertainty budget");
  expect(stderr).toContain("warning: The rotor diameter is not given");
});

it("names a column that the file lacks", async () => {
  const file = scratchFile("wind.csv", "time,wind speed\n2026-01-01T00:00Z,5\n2026-01-01T00:01Z,6\n");
  const { status, stderr } = await windrig("analyze", "power-curve", file);
  expect(status).toBe(2);
  expect(stderr).toContain("--column power=");
});

it("gives the energy of several tabulated curves, the first one leading", async () => {
  const [small, large] = [1, 2].map((kW) =>
    scratchFile("curve.csv", `Wind speed,Power [kW]\n4,0\n12,${kW}\n`),
  );
  const result = await windrigJson("analyze", "aep", small, large, "--weibull", "2,6");
  expect(result.referencePower).toBeCloseTo(875);
  expect(result.siteAep).toMatchObject({ k: 2, c: 6 });
  expect(result.otherCurves[0].aep[1].measured).toBeCloseTo(2 * result.aep[1].measured);
});
