import { steadyCurve } from "../../../rig/simulator/plant/steady-curve.js";

/** Gusts that last 10 s leave this share of their variance inside a minute: 1 − (2τ/T)·(1 − τ/T). */
const VARIANCE_WITHIN_A_MINUTE = 1 - (2 / 6) * (1 - 1 / 6);
const STANDARD_SCORES = Array.from({ length: 81 }, (_, i) => (i - 40) / 10);

/**
 * What perfect instruments would find for a simulated bench in 1-minute means: its steady curve,
 * averaged over the gusts within a minute. It comes from the plant's settings alone, and from no data.
 */
export function oneMinuteCurve(site, benchId: string) {
  const steady = steadyCurve(site.benches[benchId]);
  const { turbulence } = site.simulation;
  const weights = STANDARD_SCORES.map((z) => Math.exp(-(z ** 2) / 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  return (windSpeed: number) => {
    const sd =
      turbulence * Math.min((15 + 2 * windSpeed) / 3, 2 * windSpeed) * Math.sqrt(VARIANCE_WITHIN_A_MINUTE);
    const powers = STANDARD_SCORES.map((z, i) => weights[i] * steady(Math.max(0, windSpeed + z * sd)));
    return powers.reduce((sum, power) => sum + power) / total;
  };
}
