import { expect, it } from "vitest";
import { steadyCurve } from "../../../rig/simulator/plant/steady-curve.js";
import { windrigJson } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";
import { demoSite } from "../../support/virtual-site.js";
import { oneMinuteCurve } from "./true-curve.js";

const RATED_W = 4500;
/** The mast has no hygrometer, so the density reads about 0.4 % high; the rest is the rotor's lag and category A. */
const TOLERANCE_W = 0.005 * RATED_W;
/** Gusts within a minute round the corners of the steady curve, by up to 3 % of rated power. */
const STEADY_TOLERANCE_W = TOLERANCE_W + 0.03 * RATED_W;

it("recovers the simulated turbine's curve from ten days of its log", { timeout: 600_000 }, async () => {
  const folder = scratchFolder();
  await windrigJson("simulate", "--days", "10", "--bench", "b1", "--data", folder);
  const { complete, bins, records, aep, provenance } = await windrigJson("analyze", "power-curve", folder);
  expect([complete, records.total, provenance.simulated]).toEqual([true, 14_400, true]);
  const site = demoSite();
  const [inGusts, steady] = [oneMinuteCurve(site, "b1"), steadyCurve(site.benches.b1)];
  const full = bins.filter((bin) => bin.full);
  expect(full.length).toBeGreaterThan(30);
  for (const { center, windSpeed, power } of full) {
    expect(Math.abs(power - inGusts(windSpeed)), `at ${center} m/s`).toBeLessThan(TOLERANCE_W);
    expect(Math.abs(power - steady(windSpeed)), `at ${center} m/s`).toBeLessThan(STEADY_TOLERANCE_W);
  }
  const result = await windrigJson("analyze", "aep", folder);
  expect(result.aep).toEqual(aep);
});
