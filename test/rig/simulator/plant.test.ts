import { expect, it } from "vitest";
import { BenchPlant } from "../../../rig/simulator/plant/bench-plant.js";
import { Weather } from "../../../rig/simulator/plant/weather.js";
import { demoSite, START_MS } from "../../support/virtual-site.js";

const site = demoSite();

/** Bench b1's plant alone, with no controller, in steady wind. */
function plantIn(windSpeed: number, { connected = true } = {}) {
  const plant = new BenchPlant(site.benches.b1, { windSpeed, density: 1.225 });
  plant.brake.coil = true;
  plant.banks[0].contactor.coil = connected;
  const run = (seconds: number, stepSeconds = 0.1) => {
    for (let time = 0; time < seconds; time += stepSeconds) plant.step(stepSeconds, START_MS);
  };
  return { plant, run };
}

it.each([
  [4.84, 120.2446],
  [8.21, 1240.8765],
  [12.05, 2974.6527],
  [15.49, 3855.3506],
])("settles at %d m/s on the IVS4500's measured %d W, at either time step", (windSpeed, watts) => {
  for (const stepSeconds of [0.1, 1]) {
    const { plant, run } = plantIn(windSpeed);
    run(300, stepSeconds);
    expect((plant.volts * plant.turbine.amps) / watts).toBeCloseTo(1, 2);
  }
});

it("runs away without a load", () => {
  const [loaded, unloaded] = [plantIn(14), plantIn(14, { connected: false })];
  loaded.run(60);
  unloaded.run(60);
  expect(unloaded.plant.turbine.rpm).toBeGreaterThan(1.7 * loaded.plant.turbine.rpm);
});

it("takes seconds to spin up, and overshoots a gust until the tail has furled", () => {
  const { plant, run } = plantIn(14);
  run(0.5);
  expect(plant.turbine.amps).toBe(0);
  run(60);
  plant.weather.windSpeed = 22;
  run(1.5);
  const overshootAmps = plant.turbine.amps;
  run(30);
  expect(overshootAmps).toBeGreaterThan(1.1 * plant.turbine.amps);
});

it("holds its bank at the set point, and overcharges it without the dump load", () => {
  const { plant, run } = plantIn(14);
  run(3600, 1);
  expect(plant.volts).toBeCloseTo(50.4, 2);
  plant.defects.loadOpen = true;
  run(7200, 1);
  expect(plant.volts).toBeGreaterThan(62.4);
});

it("blows a Weibull wind of the mean and shape asked for", () => {
  const weather = new Weather({ ...site.simulation, meanWindSpeed: 6, weibullShape: 3, turbulence: 0 }, "m1");
  const speeds = Array.from({ length: 200_000 }, (_, step) => {
    weather.step(3600, START_MS + step * 3_600_000);
    return weather.windSpeed;
  });
  const scale = 6 / 0.89298;
  for (const speed of [3, 6, 9]) {
    const share = speeds.filter((value) => value < speed).length / speeds.length;
    expect(share).toBeCloseTo(1 - Math.exp(-((speed / scale) ** 3)), 2);
  }
});

it("gusts with the turbulence asked for", () => {
  const weather = new Weather(site.simulation, "m1");
  weather.forced.meanWindSpeed = 15;
  let sumOfSquares = 0;
  for (let second = 0; second < 100_000; second++) {
    weather.step(1, START_MS);
    sumOfSquares += (weather.windSpeed - 15) ** 2;
  }
  expect(Math.sqrt(sumOfSquares / 100_000) / 15).toBeCloseTo(0.12, 2);
});
