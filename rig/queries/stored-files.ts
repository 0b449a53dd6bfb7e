import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import type { StoredFile } from "../mqtt/query-contract.js";

export function storedFile(path: string): StoredFile {
  const { size, mtime } = statSync(path);
  return { file: basename(path), bytes: size, modified: mtime.toISOString() };
}

/** Drafts begin with a dot, and are left out. */
export function fileNamesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith("."))
    .map(({ name }) => name);
}

/** Drafts aside, the files whose names match, the newest first. */
export function filesIn(folder: string, pattern: RegExp): StoredFile[] {
  return fileNamesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => storedFile(join(folder, name)))
    .sort((a, b) => b.modified.localeCompare(a.modified) || b.file.localeCompare(a.file));
}
