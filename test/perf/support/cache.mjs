import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onLineEnd } from "./background.mjs";

const CACHE = join(tmpdir(), "windrig-perf");

/** A folder that `fill` is given once. It gets its name only when whole, so an interrupted run leaves no half. */
export async function cached(name, fill) {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  const draft = `${folder}.${process.pid}.draft`;
  console.error(`  making ${folder}`);
  mkdirSync(draft, { recursive: true });
  onLineEnd(() => rmSync(draft, { recursive: true, force: true }));
  await fill(draft);
  renameSync(draft, folder);
  return folder;
}
