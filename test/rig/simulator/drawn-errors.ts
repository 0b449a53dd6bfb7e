import { randomLcg, randomNormal } from "d3-random";
import { channelEquation } from "../../../drivers/sensors/channel-equation.js";

/** Two readings on a sensor's straight line, in counts or hertz. */
const READINGS = [100, 4000];

/**
 * Script entries that give a bench's sensors one set of errors, drawn from the uncertainties that its channels
 * state. It works from the site file, not from the budget that the analysis derives, so that it can judge that.
 */
export function drawnSensorErrors(site, benchId: string, seed: number) {
  // Neighbouring seeds begin alike, so spread them.
  const uniform = randomLcg(Math.imul(seed, 0x9e3779b1) >>> 1);
  const normal = randomNormal.source(uniform)();
  const withinLimit = () => 2 * uniform() - 1;
  const referenceDraws = {};
  const bench = site.benches[benchId];
  const channels = Object.entries({ ...bench.channels, ...site.masts[bench.mast].channels });

  return channels.flatMap(([target, channel]) => {
    if (!channel.uncertainty) return [];
    const point = site.points[channel.input];
    const { convert, constants } = channelEquation(channel, point);
    const wrong = { ...constants };
    let [gain, offset] = [0, 0];
    for (const [name, term] of Object.entries(channel.uncertainty)) {
      const { absolute = 0, relative = 0, fullScale = 0, anemometerClass } = term;
      let draw = term.limit || anemometerClass ? withinLimit() : normal();
      // One converter has one reference.
      if (name === "referenceVolts") draw = referenceDraws[point.device] ??= draw;
      if (name in constants) {
        wrong[name] += draw * (absolute + relative * constants[name]);
      } else {
        gain += draw * (relative + 0.005 * (anemometerClass ?? 0));
        offset += draw * (absolute + fullScale * (channel.range ?? 0) + 0.05 * (anemometerClass ?? 0));
      }
    }
    const [trueLow, trueHigh] = READINGS.map((reading) => convert(reading, constants));
    const [low, high] = READINGS.map((reading) => convert(reading, wrong));
    const slope = (high - low) / (trueHigh - trueLow);
    return [
      { at: 0, target, fault: "sensor-gain", value: gain + slope - 1 },
      { at: 0, target, fault: "sensor-offset", value: offset + low - slope * trueLow },
    ];
  });
}
