import { mkdirSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { InputError, messageOf } from "../../analysis/input-error.js";
import { type ReportOrder, writeReport } from "../jobs/report.js";
import { MAX_REPORTS, type Queries, type StoredReport } from "../mqtt/query-contract.js";
import { fileNamesIn, filesIn, storedFile } from "./stored-files.js";

export async function storeReport(order: ReportOrder): Promise<Queries["report"]["result"]> {
  try {
    mkdirSync(dirname(order.out), { recursive: true });
  } catch (error) {
    throw new InputError(`The folder for reports cannot be made: ${messageOf(error)}`);
  }
  const { file, tables, warnings } = await writeReport(order);
  return { ...storedFile(file), tables: tables.map((table) => basename(table)).sort(), warnings };
}

export function listReports(folder: string): StoredReport[] {
  const tables = fileNamesIn(folder)
    .filter((name) => name.endsWith(".csv"))
    .sort();
  return filesIn(folder, /\.(html|pdf)$/)
    .slice(0, MAX_REPORTS)
    .map((report) => {
      const prefix = `${basename(report.file, extname(report.file))}-`;
      return { ...report, tables: tables.filter((table) => table.startsWith(prefix)) };
    });
}
