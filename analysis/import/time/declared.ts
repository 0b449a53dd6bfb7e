import type { Table } from "../table/table.js";
import type { TimeColumns } from "./time-columns.js";
import { fixedZone, type Zone, zoneNamed } from "./zone.js";

/** The part of its interval that a time marks. */
export type Edge = "start" | "middle" | "end";

const ZONE_LINE =
  /(?:time[ _]?zone(?: offset)?|time offset|(?:utc|gmt)[ _]offset|offset from (?:utc|gmt)|time sync|zona horaria|huso horario)\s*(\(\w+\))?[\s:=]*?[\t :=]([^\n]*)/i;
const UTC_OFFSET = /(?<![a-z])(?:UTC|GMT)(?:\s*[+\-−]\s*\d{1,2}(?::?\d\d|[.,]\d+)?)?(?![a-z])/i;

/** The zone that the time's header or the preamble names; its bare text if we cannot tell what it means. */
export async function declaredZone(table: Table, time: TimeColumns): Promise<Zone | string | undefined> {
  const headers = time.columns.map(({ name, unit }) => `${name} ${unit ?? ""}`).join(" ");
  const inHeader = UTC_OFFSET.exec(headers)?.[0];
  if (inHeader) return zoneNamed(inHeader);
  const firstHeader = table.preamble.findLastIndex(({ cells }) => cells.includes(time.columns[0].name));
  const above = table.preambleText.split("\n").slice(0, Math.max(0, firstHeader)).join("\n");
  const [, unit = "", rest = ""] = ZONE_LINE.exec(above) ?? [];
  const value = rest.replace(/^[\s:=]+/, "").replace(/\s+/g, " ");
  if (value === "") return undefined;
  const minutes = /^[+-]?\d+(?= ?min)/i.exec(/min/i.test(unit) ? `${value} min` : value);
  if (minutes) return fixedZone(Number(minutes[0]));
  const written = /\w+\/[\w/+-]+/.exec(value)?.[0] ?? UTC_OFFSET.exec(value)?.[0] ?? value.split(" ")[0];
  return (await zoneNamed(written)) ?? value;
}

const INTERVAL = String.raw`(?:of |del? )?(?:the |each |an? |la |cada )?(?:[\w-]+ )?(?:interval|time.?step|period|averag|per[ií]odo)`;
const EDGES: [Edge, RegExp][] = [
  ["end", new RegExp(`\\b(?:end|fin|final) ${INTERVAL}|(?:interval|period) end|stamps?[\\s:=]+end\\b`, "i")],
  ["middle", new RegExp(`\\b(?:middle|cent(?:re|er|ro)) ${INTERVAL}`, "i")],
  ["start", new RegExp(`\\b(?:start|beginning|inicio|comienzo) ${INTERVAL}`, "i")],
];

/** From the time's header, or from a line of the preamble about time stamps. */
export function declaredEdge(table: Table, time: TimeColumns): Edge | undefined {
  const header = time.columns[0].name.replaceAll("_", " ");
  if (/\b(end|fin)\b/i.test(header)) return "end";
  const lines = table.preambleText.split("\n").filter((line) => /stamp|\btimes?\b|marca|\bhora/i.test(line));
  const text = lines.join("\n").replaceAll("\t", " ");
  return EDGES.find(([, pattern]) => pattern.test(text))?.[0];
}
