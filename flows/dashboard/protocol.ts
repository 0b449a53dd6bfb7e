// What the bridge and the pages say to each other over the dashboard's socket.
import type { Reply, SiteInfo } from "../../rig/mqtt/contract.js";

export interface Visitor {
  /** Null on a site without credentials. */
  name: string | null;
  role: "viewer" | "operator";
  editor: boolean;
}

/** An MQTT message. `owner` is a bench or a mast, or null for the site. */
export interface Update {
  owner: string | null;
  kind: string;
  payload: unknown;
  /** How long the bridge has held it. Ages and not times, since a phone's clock may be wrong. */
  ageMs: number;
}

export interface Snapshot {
  info: SiteInfo;
  updates: Update[];
}

/** Sent twice a second with whatever is new, so silence means that Node-RED is gone or hung. */
export interface Pulse {
  visitor: Visitor;
  brokerConnected: boolean;
  updates: Update[];
}

export interface Request {
  bench: string;
  command: string;
  args?: Record<string, unknown>;
}

/** `code` marks a refusal of the bridge's own, which the page words in its language. */
export type Answer = Omit<Reply, "id"> & { code?: "viewer" | "offline" | "timeout" | "malformed" };

export const SOCKET_EVENTS = {
  snapshot: "windrig:snapshot",
  pulse: "windrig:pulse",
  request: "windrig:request",
} as const;

export const PULSE_MS = 500;
/** What the bridge and the pages keep of each bench. */
export const KEPT = { telemetry: 600, event: 100 } as const;
