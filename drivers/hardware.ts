// PLACEHOLDER
import type { Site } from "../config/site.js";
import type { Hardware } from "./capabilities.js";
import type { Clock } from "./clock.js";

/** By bus id: what a bus uses in place of the path or host in the site file. */
export type Transports = Record<string, unknown>;

export function createHardware(_site: Site, _clock: Clock, _transports: Transports = {}): Hardware {
  throw new Error("Not built yet.");
}
