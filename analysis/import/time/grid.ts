import { commonest } from "../tally.js";

/** The regular times that rows are meant to have: `phaseMs` plus a multiple of `stepMs`. */
export interface Grid {
  stepMs: number;
  phaseMs: number;
}

const SECONDS_OR_MINUTES = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30];
const USUAL_STEPS_MS = [
  ...[10, 20, 25, 40, 50, 100, 125, 200, 250, 500],
  ...SECONDS_OR_MINUTES.map((seconds) => seconds * 1000),
  ...SECONDS_OR_MINUTES.map((minutes) => minutes * 60_000),
  ...[1, 2, 3, 4, 6, 8, 12, 24].map((hours) => hours * 3_600_000),
];
/** Of a step: how far a logger's clock may wander from the grid. */
const JITTER = 0.1;

/** The grid of sorted times, despite gaps, duplicates and jitter. Undefined if they are all the same. */
export function gridOf(timesMs: Float64Array): Grid | undefined {
  const gaps = Array.from(timesMs.subarray(1), (timeMs, at) => timeMs - timesMs[at]).filter((gap) => gap > 0);
  // Sorted, so that of two steps that are equally common the shorter wins.
  const typical = commonest(gaps.sort((a, b) => a - b).map(nearestUsual));
  if (typical === undefined) return undefined;
  const near = gaps.filter((gap) => Math.abs(gap - typical) <= typical * 2.5 * JITTER);
  const mean = near.reduce((sum, gap) => sum + gap, 0) / near.length;
  // Jitter cancels from row to row; a step that truly differs adds up.
  const differs = Math.abs(mean - typical) > Math.max(typical / 200, (typical * 2.5 * JITTER) / near.length);
  const exact = commonest(near) ?? typical;
  const isExact = near.filter((gap) => gap === exact).length >= near.length * 0.9;
  const stepMs = differs && isExact ? exact : typical;
  return { stepMs, phaseMs: phaseOf(timesMs, stepMs) };
}

function nearestUsual(gapMs: number): number {
  if (USUAL_STEPS_MS.includes(gapMs)) return gapMs;
  const nearest = USUAL_STEPS_MS.reduce((best, step) =>
    Math.abs(step - gapMs) < Math.abs(best - gapMs) ? step : best,
  );
  return Math.abs(nearest - gapMs) <= nearest * 2 * JITTER ? nearest : gapMs;
}

function phaseOf(timesMs: Float64Array, stepMs: number): number {
  const phases = Array.from(timesMs, (timeMs) => timeMs % stepMs);
  const usual = commonest(phases) ?? 0;
  if (phases.filter((phase) => phase === usual).length >= phases.length * 0.9) return usual;
  return Math.min(usual, stepMs - usual) <= stepMs * JITTER ? 0 : usual;
}
