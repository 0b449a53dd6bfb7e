import { InputError } from "../input-error.js";
import type { ReadingOptions } from "../plan/reading.js";
import type { Role } from "../series/roles.js";
import { decodeText } from "../text/encoding.js";
import { readUserFile } from "../text/yaml-file.js";

/** Comma- or tab-separated text with one header row. */
export function readPlainTable(path: string, { columns, units }: ReadingOptions) {
  const lines = decodeText(readUserFile(path)).split("\n").filter(Boolean);
  if (lines.length < 2) throw new InputError(`${path} holds no table.`);
  const [header, ...rows] = lines.map((line) => line.split(lines[0].includes("\t") ? "\t" : ","));
  const fold = (name: string) => name.toLowerCase().replace(/\[.*|[\s_]/g, "");
  const numbers = (name: string) => {
    const role = name as Role;
    const column = header.findIndex((cell) => fold(cell) === fold(columns[role] ?? name));
    if (column < 0) return undefined;
    const scale = units[role] === "kW" || header[column].includes("[kW]") ? 1000 : 1;
    return Float64Array.from(rows, (row) =>
      row[column] && Number(row[column]) !== -99.99 ? Number(row[column]) * scale : Number.NaN,
    );
  };
  return { rows, numbers };
}
