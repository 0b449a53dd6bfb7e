import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { it } from "vitest";

/** The full path of an installed program, or undefined. */
export function findProgram(name: string) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** A test against software that is not ours. Without it the test skips, and under CI it fails. */
export function itWithPeers(peers: Record<string, unknown>, name: string, body: () => unknown) {
  it(name, async ({ skip }) => {
    const missing = Object.keys(peers).filter((peer) => !peers[peer]);
    const reason = `not installed: ${missing.join(", ")}`;
    if (missing.length > 0 && process.env.WINDRIG_REQUIRE_PEERS) throw new Error(reason);
    skip(missing.length > 0, reason);
    await body();
  });
}
