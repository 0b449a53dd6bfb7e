import { atMost, compared, figure, median, percentile } from "../support/figures.mjs";
import { underLoad } from "../support/load.mjs";

const SAMPLE_PERIOD_MS = 100;

export function tripRow(benches, { tripLatenciesMs: latencies }, quick, target) {
  const leastTrips = quick ? 4 : 200;
  if (latencies.length < leastTrips)
    throw new Error(`Only ${latencies.length} of ${leastTrips} trips happened.`);
  const spread = `median ${figure(median(latencies))} ms, worst ${figure(Math.max(...latencies))} ms`;
  return compared({
    work: `Confirming sample to brake write under load, ${benches} benches: p99 of ${latencies.length} trips (${spread})`,
    unit: "ms",
    ours: percentile(latencies, 0.99),
    peer: SAMPLE_PERIOD_MS,
    peerName: "The sample period",
    target,
  });
}

export default async function trip({ quick }) {
  return [tripRow(4, await underLoad(4, quick), quick, atMost(0.25))];
}
