import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { backupLog } from "../../../rig/log/backup.js";
import { openLog } from "../../../rig/log/open-log.js";
import { verifyLog } from "../../../rig/log/verify/verify.js";
import { windrigJson } from "../../support/cli.js";
import { scratchFile, scratchFolder } from "../../support/scratch.js";
import { logEvent, logSeconds, madeLog, madeRun, range, readBack, T0, withDatabase } from "./made-log.js";

const newFile = () => join(scratchFolder(), "copy.sqlite");

describe("a backup", () => {
  it("of a log that is being written verifies, and has every second up to its moment", async () => {
    const [folder, file] = [scratchFolder(), newFile()];
    const log = await openLog(folder, madeRun(), { mode: "live" });
    let time = T0 + 2000;
    logSeconds(log, T0, 2000);
    await log.flush();
    const writing = setInterval(() => logSeconds(log, time++, 1), 2);
    const [backup, live] = await Promise.all([
      windrigJson("backup", folder, "--out", file),
      windrigJson("verify", folder),
    ]).finally(() => clearInterval(writing));
    await log.close();
    expect([backup.ok, live.ok]).toEqual([true, true]);
    const { times } = await readBack(file, 1);
    expect(times.length).toBeGreaterThan(2000);
    expect(times).toEqual(range(T0, times.length));
    expect(verifyLog(folder, { head: backup.head }).ok).toBe(true);
    expect(readdirSync(join(file, ".."))).toEqual(["copy.sqlite"]);
  });

  it("becomes a data folder again, with its latched trip", async () => {
    const [file, restored] = [newFile(), scratchFolder()];
    const folder = await madeLog((log) => {
      logSeconds(log, T0, 100);
      log.saveState("trip", "overspeed");
    });
    await backupLog(folder, file);
    copyFileSync(file, join(restored, "log.sqlite"));
    for (const start of [T0 + 200, T0 + 300]) {
      await madeLog((log) => {
        expect(log.states).toEqual({ trip: "overspeed" });
        logSeconds(log, start, 10);
      }, restored);
    }
    expect([verifyLog(restored).ok, (await readBack(restored, 1)).times.length]).toEqual([true, 120]);
  });

  it("replaces only an earlier backup of the same log, and only with a sound one", async () => {
    const file = newFile();
    const folder = await madeLog((log) => logEvent(log, T0, "one"));
    await backupLog(folder, file);
    await madeLog((log) => logEvent(log, T0, "two"), folder);
    expect(await backupLog(folder, file)).toMatchObject({ ok: true, entries: 4 });
    const kept = readFileSync(file);
    const other = await madeLog((log) => logEvent(log, T0, "other"));
    for (const [source, out] of [
      [other, file],
      [folder, join(folder, "log.sqlite")],
      [folder, scratchFile("notes.txt", "mine")],
    ]) {
      await expect(backupLog(source, out)).rejects.toThrow(/is not an earlier backup/);
    }
    await expect(backupLog(folder, other)).rejects.toThrow(/it is a folder/);
    withDatabase(folder, (db) => db.exec("UPDATE events SET message = 'three'"));
    await expect(backupLog(folder, file)).rejects.toThrow(/was not replaced/);
    expect(readFileSync(file).equals(kept)).toBe(true);
    expect(readdirSync(join(file, ".."))).toEqual(["copy.sqlite"]);
  });
});
