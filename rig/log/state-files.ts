import { createHash } from "node:crypto";
import { closeSync, constants, existsSync, fsyncSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

// The states stay out of the database, so that a latched trip outlives a full disk and a damaged log.
// Each copy is overwritten in place, within room claimed beforehand; a power cut can tear only one of them.
const COPIES = ["state-1", "state-2"];
const SPARE_BYTES = 64 * 1024;

export type States = Record<string, unknown>;

function checksum(json: string): string {
  return createHash("sha256").update(json).digest("hex");
}

export function hasStateFiles(folder: string): boolean {
  return COPIES.some((name) => existsSync(join(folder, name)));
}

/** Undefined if no copy is whole. */
export function readStates(folder: string): States | undefined {
  for (const name of COPIES) {
    try {
      const [sum, json = ""] = readFileSync(join(folder, name), "utf8").split("\n");
      if (sum === checksum(json)) return JSON.parse(json);
    } catch {
      // The other copy may do.
    }
  }
  return undefined;
}

/** `whole` also claims the room for later writes, and wipes what longer ones left behind. */
export function writeStates(folder: string, states: States, whole: boolean): void {
  const json = JSON.stringify(states);
  const text = `${checksum(json)}\n${json}\n`;
  for (const name of COPIES) {
    const file = openSync(join(folder, name), constants.O_WRONLY | constants.O_CREAT);
    try {
      writeFileSync(file, whole ? text + " ".repeat(SPARE_BYTES) : text);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
  }
  if (whole) syncPath(folder);
}

/** Waits until a file's content, or a folder's list of names, is on the disk. */
export function syncPath(path: string): void {
  if (process.platform === "win32") return;
  const handle = openSync(path, "r");
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}
