import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { windrig, windrigJson } from "../../support/cli.js";
import { wanderingWind } from "../../support/made-series.js";
import { scratchFile, scratchFolder } from "../../support/scratch.js";
import { curveFile, loggerFile } from "../../support/study-files.js";

const wind = wanderingWind(600);
const cubic = (name, factor) => curveFile(name, (speed) => factor * Math.min(speed, 12) ** 3);
const mast = loggerFile({
  wind_speed: wind.map((speed, row) => (row === 100 ? Number.NaN : 1.02 * speed)),
  reference_wind_speed: wind,
});

it("prints the anemometers' comparison, and writes the cup's series with its gap filled and marked", async () => {
  const file = join(scratchFolder(), "filled.csv");
  const { stdout, stderr } = await windrig(
    "analyze",
    "anemometer",
    mast,
    "--filled",
    file,
    "--fill",
    "regression",
  );
  expect(stdout).toContain("Cup = 1.02000 × reference");
  expect(stderr).toContain("no useful temperature");
  const rows = readFileSync(file, "utf8")
    .trim()
    .split("\r\n")
    .map((row) => row.split(","));
  expect(rows[0]).toEqual(["time", "wind_speed", "filled"]);
  const filled = rows.filter((row) => row[2] === "1");
  expect(filled.map(([time]) => time)).toEqual(["2026-01-01T01:40:00.000Z"]);
  expect(Number(filled[0][1])).toBeCloseTo(1.02 * wind[100], 3);
});

it("ranks several curves with their costs, and keeps the wind's column mapping away from them", async () => {
  const file = loggerFile({ v80: wind });
  const curves = ["--curve", cubic("small.csv", 1), "--curve", cubic("big.csv", 2)];
  const args = [
    "analyze",
    "resource",
    file,
    "--column",
    "wind_speed=v80",
    ...curves,
    "--investment",
    "9000",
    "--energy-price",
    "0.3",
  ];
  const { turbines, averaging } = await windrigJson(...args);
  expect(turbines.map(({ name }) => name)).toEqual(["big", "small"]);
  expect(averaging).toEqual(turbines[1].averaging);
  const { value, low, high } = turbines[0].cost.payback;
  expect(value).toBeCloseTo(9000 / (0.3 * turbines[0].annualEnergy.value), 9);
  expect((await windrig(...args)).stdout).toContain(
    `${value.toFixed(1)} (${low.toFixed(1)} to ${high.toFixed(1)})`,
  );
});

it("scores curves side by side, with their own facts and the user's weights", async () => {
  const facts =
    "score: { turbines: { a: { rotorDiameter: 3 }, b: { rotorDiameter: 4 }, typo: { class: I } } }";
  const { turbines, average, warnings } = await windrigJson(
    ...[
      "analyze",
      "score",
      cubic("a.csv", 1),
      cubic("b.csv", 1),
      "--plan",
      scratchFile("plan.yaml", facts),
      "--weights",
      "1,0,0",
    ],
  );
  expect(turbines[0].scores.overall / turbines[1].scores.overall).toBeCloseTo(16 / 9, 9);
  expect(average.overall).toBeCloseTo((turbines[0].scores.efficiency + turbines[1].scores.efficiency) / 2, 9);
  expect(warnings[0]).toContain("typo: the plan has facts under this name");
});

it("writes the labels of two curves of one name into the folder, and nowhere else", async () => {
  const folder = join(scratchFolder(), "labels");
  const curves = [cubic("curve.csv", 1), cubic("curve.csv", 2)];
  const { labels, warnings } = await windrigJson(
    "analyze",
    "score",
    ...curves,
    "--rotor-diameter",
    "4",
    "--labels",
    folder,
  );
  expect(labels.map(dirname)).toEqual(Array(8).fill(folder));
  expect(readdirSync(folder)).toHaveLength(8);
  expect(warnings.join()).toContain("the rotor diameter that is given for all the turbines");
});

it("writes a study's report with the study's own flags", async () => {
  const out = join(scratchFolder(), "site.html");
  const flags = ["--curve", cubic("a.csv", 1), "--investment", "9000", "--lang", "es"];
  const { tables } = await windrigJson("report", mast, "--method", "resource", "--out", out, ...flags);
  expect(readFileSync(out, "utf8")).toContain("El costo nivelado de la energía.");
  expect(tables).toContain(out.replace(".html", "-levelized-cost.csv"));
});

it.each([
  ["a score without a diameter", () => ["score", cubic("a.csv", 1)], "Give --rotor-diameter"],
  ["an error given in per cent", () => ["resource", mast, "--anemometer-error", "2"], "write 2 % as 0.02"],
  [
    "to guess among two cups",
    () => ["resource", loggerFile({ "Wind speed 10 m": wind, "Wind speed 20 m": wind })],
    "could be any of",
  ],
  ["a curve that is not there", () => ["resource", mast, "--curve", "nowhere.csv"], "nowhere.csv"],
  ["an output over its input", () => ["anemometer", mast, "--filled", mast], "would be overwritten"],
])("refuses %s", async (_, args, message) => {
  const { status, stderr } = await windrig("analyze", ...args());
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
