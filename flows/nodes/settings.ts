import { type Field, faultOf } from "./editor/fields.js";

/** A node's stored properties as trimmed text, with defaults for those that a hand-written flow left out. */
export function readSettings<Key extends string>(fields: Record<Key, Field>, stored: object) {
  const entries = Object.entries<Field>(fields);
  const given = new Map(Object.entries(stored));
  const values = Object.fromEntries(
    entries.map(([key, { value = "" }]) => [key, String(given.get(key) ?? value).trim()]),
  );
  const fault = entries.map(([key, field]) => faultOf(field, values[key], values)).find(Boolean);
  return { settings: values as Record<Key, string>, fault };
}

/** Undefined for an empty field. */
export function numberIn(value: string, factor = 1): number | undefined {
  return value === "" ? undefined : Number(value) * factor;
}

/** The dialog's JSON, or else what the message has. */
export function objectIn(json: string, fromMessage: unknown, property: string): Record<string, unknown> {
  const value: unknown = json === "" ? (fromMessage ?? {}) : JSON.parse(json);
  if (isObject(value)) return value;
  throw new Error(`msg.${property} must be an object.`);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !Buffer.isBuffer(value);
}

/** The dialog's text, or else the message's. A message never overrides the dialog. */
export function textIn(setting: string, fromMessage: unknown, property: string): string {
  const value = setting || fromMessage;
  if (typeof value === "string" && value !== "") return value;
  throw new Error(`Choose the ${property} in the node, or give msg.${property}.`);
}
