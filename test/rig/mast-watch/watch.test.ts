import { expect, it } from "vitest";
import { mastWatchSchema } from "../../../config/schema/mast-watch.js";
import { AnemometerWatch } from "../../../rig/mast-watch/watch.js";
import { gaussian } from "../../support/made-series.js";

const HOUR = 60;

/** A mast in 8 m/s from the west at 10 °C, whose two anemometers scatter from minute to minute. */
function mast({ settings = {}, atSameHeight = true, scatter = 0.02 } = {}) {
  const watch = new AnemometerWatch(mastWatchSchema.parse(settings), atSameHeight);
  const noise = gaussian(3);
  const codes = () => Object.keys(watch.alarms).filter((code) => watch.alarms[code]);
  /** Gives every alarm that was in force in any of these minutes. */
  function blow(minutes, { gain = 1, reference = 8, direction = 270, temperature = 10 } = {}) {
    const seen = new Set();
    for (let minute = 0; minute < minutes; minute++) {
      watch.add({ cup: reference * gain * (1 + scatter * noise()), reference, direction, temperature });
      for (const code of codes()) seen.add(code);
    }
    return [...seen];
  }
  return { watch, blow, codes };
}

it("takes the mast's own wake for no drift, however long the wind stays there", () => {
  const { blow } = mast();
  expect([blow(5 * HOUR), blow(72 * HOUR, { direction: 90, gain: 0.88 }), blow(24 * HOUR)]).toEqual([
    [],
    [],
    [],
  ]);
});

it("finds a drift of 4 %, and does not learn it as normal in a new direction", () => {
  const { watch, blow, codes } = mast({ scatter: 0.005 });
  blow(5 * HOUR);
  expect(blow(48 * HOUR, { gain: 0.96 })).toEqual(["anemometer-drift"]);
  expect(watch.alarms["anemometer-drift"]).toContain("4 % lower than it used to");
  blow(72 * HOUR, { gain: 0.96, direction: 10 });
  expect(codes()).toEqual(["anemometer-drift"]);
  blow(24 * HOUR);
  expect(codes()).toEqual([]);
});

it("finds a cup that is wrong from the start, unless the two stand at different heights", () => {
  expect(mast().blow(2 * HOUR, { gain: 1.1 })).toEqual(["anemometer-drift"]);
  expect(mast({ atSameHeight: false }).blow(48 * HOUR, { gain: 1.1 })).toEqual([]);
});

it("keeps an icing alarm through a calm and a thaw, until the cup turns again", () => {
  const { blow, codes } = mast();
  expect(blow(14, { gain: 0, temperature: -3 })).toEqual([]);
  expect(blow(1, { gain: 0, temperature: -3 })).toEqual(["anemometer-icing"]);
  blow(5 * HOUR, { gain: 0, reference: 0.5 });
  blow(HOUR, { gain: 0, temperature: 6 });
  expect(codes()).toEqual(["anemometer-icing"]);
  blow(15);
  expect(codes()).toEqual([]);
});

it("names the reference when it is the one that lags in the cold", () => {
  const { watch, blow } = mast();
  blow(15, { reference: 1, gain: 8, temperature: -3 });
  expect(watch.alarms["anemometer-icing"]).toContain("the reference is probably iced");
});

it("takes a cup at rest in a cold calm for no ice", () => {
  expect(mast().blow(24 * HOUR, { gain: 0, reference: 2, temperature: -10 })).toEqual([]);
});

it("calls a stopped cup in mild air a disagreement, but not in a direction that it is told to ignore", () => {
  const { blow } = mast({ settings: { ignoreSectors: [{ from: 350, to: 20 }] } });
  expect(blow(HOUR, { gain: 0.5, direction: 5 })).toEqual([]);
  expect(blow(HOUR, { gain: 0 })).toEqual(["anemometer-disagreement"]);
});
