import { execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { queryEvents } from "../../../rig/log/queries.js";
import { readStates } from "../../../rig/log/state-files.js";
import { verifyLog } from "../../../rig/log/verify/verify.js";
import { Backlog } from "../../../rig/log/write/backlog.js";
import { scratchFolder } from "../../support/scratch.js";
import { madeRun, range, readBack, T0 } from "./made-log.js";

const SCRIPT = fileURLToPath(new URL("full-disk-script.mjs", import.meta.url));
/** Mounts 4 MB of memory on the first argument, for this one process, and runs the rest. */
const ON_A_SMALL_DISK = ["-rm", "sh", "-c", 'mount -t tmpfs -o size=4m tmpfs "$0" && exec "$@"'];

describe("a full disk", () => {
  it.for(["in a run", "at the start"])(
    "%s raises an alarm, keeps a trip, and loses nothing once there is room",
    async (when, { skip }) => {
      const [disk, copy] = [scratchFolder(), scratchFolder()];
      skip(
        spawnSync("unshare", [...ON_A_SMALL_DISK, disk, "true"]).status !== 0,
        "needs Linux with user namespaces",
      );
      const script = [process.execPath, SCRIPT, disk, copy, JSON.stringify(madeRun()), when];
      const { stdout } = await promisify(execFile)("unshare", [...ON_A_SMALL_DISK, disk, ...script]);
      expect(JSON.parse(stdout)).toMatchObject({
        whileFull: [{ code: "disk-full", raised: true, severity: "alarm" }],
        afterwards: [{ code: "disk-full", raised: false }],
      });
      const [whileFull, afterwards] = [join(copy, "while-full"), join(copy, "afterwards")];
      expect(readStates(whileFull)).toEqual({ trip: "over-voltage" });
      expect([verifyLog(whileFull).problems, verifyLog(afterwards).problems]).toEqual([[], []]);
      expect((await readBack(afterwards, 1)).times).toEqual(range(T0, 3000));
      expect(queryEvents(afterwards)).toMatchObject([{ message: "while full" }]);
    },
  );

  it("takes bounded memory: seconds that find no room are counted, and events still wait", () => {
    const [backlog, written] = [new Backlog(), []];
    const add = (kind, count, bytes) => backlog.add({ kind, count, bytes, write: () => written.push(kind) });
    for (let block = 0; block < 20; block++) add("seconds", 600, 2 ** 20);
    add("events", 1, 300);
    backlog.drain({ store: { transaction: (work) => work() } }, () => {});
    expect(written).toEqual([...Array(12).fill("seconds"), "events"]);
    expect(backlog.takeLosses()).toEqual({ seconds: 8 * 600, events: 0, traces: 0 });
  });
});
