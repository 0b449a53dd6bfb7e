import { computed } from "../vue.js";
import { heard, nowMs, site, stations } from "./store.js";

/** Telemetry comes each second, and pulses twice as often. */
const STALE_AFTER_MS = 5000;

/** Which link between this page and the controller is broken, if any. */
export type Loss = "dashboard" | "broker" | "controller-offline" | "controller-silent";

export const loss = computed((): Loss | undefined => {
  if (nowMs.value - site.pulseAtMs > STALE_AFTER_MS) return "dashboard";
  if (!site.brokerConnected) return "broker";
  if (!site.online) return "controller-offline";
  return stations().length > 0 && silenceMs() > STALE_AFTER_MS ? "controller-silent" : undefined;
});

/** Since the last telemetry of any station; infinite if there has been none. */
export function silenceMs(): number {
  return nowMs.value - Math.max(...stations().map(({ id }) => heard(id).telemetryAtMs));
}

export function isLive(owner: string): boolean {
  return !loss.value && nowMs.value - heard(owner).telemetryAtMs <= STALE_AFTER_MS;
}

export interface Reading {
  value: number | null;
  /** `old`: the last that was heard, from a station that has gone silent. The others are the controller's. */
  quality: "good" | "stale" | "invalid" | "old";
}

export function readingOf(owner: string, role: string): Reading {
  const latest = heard(owner).telemetry.at(-1);
  const value = latest?.values[role] ?? null;
  if (!isLive(owner)) return { value, quality: "old" };
  if (value !== null) return { value, quality: "good" };
  return { value, quality: latest?.quality[role] === "invalid" ? "invalid" : "stale" };
}
