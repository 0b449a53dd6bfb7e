import { setTimeout } from "node:timers/promises";
import type { Bench } from "../bench/bench.js";

const POLL_MS = 50;
/** How long to wait for a bench that gives no sign of turning: its devices may be offline. */
const SILENT_BENCH_MS = 5000;
/** For the relays, after the brake's own time. */
const MARGIN_MS = 10_000;

/**
 * Brakes a bench and waits until it is at rest and off its bank, or until that is past hope.
 * Returns what a person should know if it is not.
 */
export async function park(bench: Bench, giveUp: AbortSignal): Promise<string | undefined> {
  bench.request({ type: "shut-down" });
  const startMs = performance.now();
  const patienceMs = () =>
    bench.facts.rotor === "turning" || bench.facts.bank === "connected"
      ? bench.config.limits.brakeSeconds * 1000 + MARGIN_MS
      : SILENT_BENCH_MS;
  while (!bench.parked && !giveUp.aborted && performance.now() - startMs < patienceMs()) {
    await setTimeout(POLL_MS);
  }
  if (bench.parked) return undefined;
  const { brake, rotor, bank } = bench.facts;
  return `The brake was commanded on, but the stop is not confirmed (brake ${brake}, rotor ${rotor}, bank ${bank}). Look at the turbine.`;
}
