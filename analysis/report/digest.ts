import { createHash } from "node:crypto";
import type { Report } from "./document.js";

/** SHA-256, in hex. */
export interface Digests {
  data: string;
  settings: string;
  /** Of the two above, one after the other. */
  report: string;
}

/** The same data and settings give the same digests, in any language and format. */
export function digestsOf({ provenance, plan, logbook = [] }: Report): Digests {
  const settings = sha256(JSON.stringify({ plan, logbook }, withSortedKeys));
  return { data: provenance.digest, settings, report: sha256(provenance.digest + settings) };
}

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
