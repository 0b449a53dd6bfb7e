import { isDeepStrictEqual } from "node:util";
import type { BenchState, Equipment } from "../mqtt/contract.js";
import type { Rig } from "../rig.js";
import type { Bench } from "./bench.js";
import type { SavedBench } from "./memory.js";

const TRACE_SECONDS_AFTER_TRIP = 30;
const WARNING_EVERY_SECONDS = 5;

export function stateKey(benchId: string): string {
  return `bench/${benchId}`;
}

export function equipmentStatus({ equipment, diversion }: Bench): Equipment {
  const lifted = equipment.brake.energised;
  const bank = equipment.bankPosition;
  const spare = [...equipment.spareOutputs].map(([name, relay]) => [name, relay.energised === true]);
  return {
    brakeOn: lifted === undefined ? null : !lifted,
    bankConnected: bank === "unknown" ? null : bank === "connected",
    bank: equipment.bank.id,
    diversionDuty: Number.isNaN(diversion.duty) ? null : diversion.duty,
    spareOutputs: Object.fromEntries(spare),
  };
}

/** Saves, logs and publishes each change of a bench's state, and keeps its alarms. */
export function reportBenchStatus(rig: Rig): void {
  for (const bench of rig.benches.values()) follow(rig, bench);
}

function follow(rig: Rig, bench: Bench): void {
  const { traces } = rig.station(bench.id);
  let saved: SavedBench | undefined;
  let published: BenchState | undefined;
  let raised = new Set<string>();

  function save(): void {
    const latest = bench.toSaved();
    if (!isDeepStrictEqual(latest, saved)) rig.log.saveState(stateKey(bench.id), latest);
    saved = latest;
  }

  function announce(): void {
    const { state, timeClass } = bench;
    const { reason } = bench.memory;
    const trips = bench.memory.trips.map(({ cause }) => cause);
    const entered = state !== published?.state;
    if (!entered && reason === published?.reason && trips.length === published.trips.length) return;
    if (entered && published && state === "tripped")
      traces.capture(`trip: ${trips[0]}`, TRACE_SECONDS_AFTER_TRIP);
    published = { state, since: entered || !published ? rig.now() : published.since, reason, trips };
    rig.publish(bench.id, "state", published);
    const severity = state === "tripped" ? "alarm" : "info";
    rig.record(bench.id, "state", severity, `${state}: ${reason}`, { state, trips, timeClass });
  }

  function keepAlarms(): void {
    const { trips } = bench.memory;
    const now = new Set<string>();
    for (const { cause, message } of [...trips, ...bench.facts.faults]) {
      if (now.has(cause)) continue;
      now.add(cause);
      const latched = trips.some((trip) => trip.cause === cause);
      rig.alarms.raise(bench.id, cause, latched ? "alarm" : "warning", message, latched);
    }
    for (const cause of raised) if (!now.has(cause)) rig.alarms.clear(bench.id, cause);
    raised = now;
  }

  // Before any feature saves its own state, which would hide that the bench's was lost.
  save();
  bench.onChange(() => {
    save();
    announce();
    keepAlarms();
  });
  rig.onSecond((timeSeconds) => {
    if (timeSeconds % WARNING_EVERY_SECONDS !== 0) return;
    const warning = bench.diversion.warning?.();
    if (warning) rig.alarms.raise(bench.id, "regulator-warning", "warning", warning);
    else rig.alarms.clear(bench.id, "regulator-warning");
  });
}
