import {
  chmodSync,
  closeSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { InputError, messageOf } from "../../../analysis/input-error.js";
import { isForbidden } from "../faults.js";
import { FORMAT_VERSION, formatVersionOf, LOG_FILE, migrate } from "../format/schema.js";

export interface LogFile {
  db: Database.Database;
  close(): void;
}

/** The log of a data folder, or a backup, for reading only. */
export function openLogFile(source: string): LogFile {
  const path = logPathOf(source);
  let db: Database.Database | undefined;
  try {
    const opened = new Database(path, { readonly: true });
    db = opened;
    const version = formatVersionOf(opened);
    if (version === 0) throw new InputError(`${path} is empty: nothing has been logged to it.`);
    if (version === FORMAT_VERSION) return { db: opened, close: () => void opened.close() };
  } catch (error) {
    db?.close();
    if (!isForbidden(error)) throw error;
  }
  db?.close();
  return openCopy(path);
}

export function logPathOf(source: string): string {
  const found = statSync(source, { throwIfNoEntry: false });
  if (!found) throw new InputError(`There is no data folder or backup ${source}.`);
  if (!found.isDirectory()) {
    if (startsLikeSqlite(source)) return source;
    throw new InputError(`${source} is not a windrig log. Give a data folder or a backup.`);
  }
  const path = join(source, LOG_FILE);
  if (!existsSync(path)) throw new InputError(`${source} is not a data folder: it has no ${LOG_FILE}.`);
  return path;
}

/** Whether this is a data folder or a backup, rather than logger files. */
export function isLogSource(source: string): boolean {
  const found = statSync(source, { throwIfNoEntry: false });
  if (found?.isDirectory()) return existsSync(join(source, LOG_FILE));
  return found?.isFile() === true && startsLikeSqlite(source);
}

function startsLikeSqlite(path: string): boolean {
  const header = Buffer.alloc(16);
  try {
    const file = openSync(path, "r");
    readSync(file, header);
    closeSync(file);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}.`);
  }
  return header.toString() === "SQLite format 3\0";
}

/** For a file that needs writing to be read: an older format, or an interrupted run in a read-only folder. */
function openCopy(path: string): LogFile {
  const folder = mkdtempSync(join(tmpdir(), "windrig-log-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  const copy = join(folder, LOG_FILE);
  try {
    for (const suffix of ["", "-wal", "-journal"].filter((suffix) => existsSync(path + suffix))) {
      copyFileSync(path + suffix, copy + suffix);
      chmodSync(copy + suffix, 0o600);
    }
    const db = new Database(copy);
    migrate(db);
    const close = () => {
      db.close();
      remove();
    };
    return { db, close };
  } catch (error) {
    remove();
    throw isForbidden(error) ? new InputError(`Cannot read ${path}: ${messageOf(error)}.`) : error;
  }
}
