import Table from "cli-table3";

export type Cell = string | number | null | undefined;

/** Results go to standard output: one JSON document, or text for people. */
export function printResult(json: boolean | undefined, result: unknown, asText: () => string): void {
  console.log(json ? JSON.stringify(result, null, 2) : asText());
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

/** A number to so many decimals, or a dash where there is none. */
export function fixed(value: number | null | undefined, decimals: number): string {
  return typeof value === "number" && Number.isFinite(value)
    ? value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "")
    : "–";
}

const BORDER_PARTS = ["top", "bottom", "left", "right", "mid"].flatMap((side) =>
  ["", "-mid", "-left", "-right"].map((end) => [side + end, ""]),
);

/** A plain table. Columns of numbers align right. */
export function table(head: string[], rows: Cell[][]): string {
  // Users' text must not steer the terminal.
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "–").replace(/\p{Cc}/gu, " ")));
  const isNumeric = (column: number) =>
    cells.every((row) => /^([-+]?[\d.]+( ?%)?|–|)$/.test(row[column] ?? ""));
  const layout = new Table({
    head,
    colAligns: head.map((_, column) => (isNumeric(column) ? "right" : "left")),
    chars: { ...Object.fromEntries(BORDER_PARTS), middle: "  " },
    style: { head: [], border: [], "padding-left": 0, "padding-right": 0 },
  });
  layout.push(...cells);
  return layout.toString().replace(/ +$/gm, "");
}

/** How the data was read: the columns used and what was left out. */
export function printNotes(notes: readonly string[]): void {
  for (const note of notes) console.error(`note: ${note}`);
}
