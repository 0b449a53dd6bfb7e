import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { decodeBlock, encodeBlock } from "../../../rig/log/format/block.js";
import { openLog } from "../../../rig/log/open-log.js";
import { verifyLog } from "../../../rig/log/verify/verify.js";
import { windrig } from "../../support/cli.js";
import { scratchFolder } from "../../support/scratch.js";
import { copyOf, logEvent, logSeconds, madeLog, madeRun, T0, withDatabase } from "./made-log.js";

const TABLES = ["runs", "events", "traces", "seconds", "minutes", "ten_minutes", "recent"];

/** As a power cut leaves it: two sealed blocks, events and a trace, and seconds that are not sealed. */
let original: string;
beforeAll(async () => {
  const folder = scratchFolder();
  const log = await openLog(folder, madeRun(), { mode: "batch" });
  logEvent(log, T0, "first", { data: { a: 1 } });
  logSeconds(log, T0, 1200);
  log.trace({
    owner: "b1",
    label: "trip",
    startMs: T0 * 1000,
    sampleHz: 10,
    channels: { voltage: Float32Array.of(1, 2) },
  });
  logEvent(log, T0 + 1200, "last");
  for (const second of [1200, 1201, 1202]) {
    logSeconds(log, T0 + second, 1);
    await log.flush();
  }
  original = copyOf(folder);
  await log.close();
  withDatabase(original, (db) => db.pragma("journal_mode = DELETE"));
});

function after(sql: string, ...parameters: unknown[]) {
  const folder = copyOf(original);
  withDatabase(folder, (db) => db.prepare(sql).run(...parameters));
  return folder;
}

const rowsOf = (table: string) => withDatabase(original, (db) => db.prepare(`SELECT * FROM ${table}`).all());

function changed(value: unknown) {
  if (typeof value === "number") return value + 1;
  return Buffer.isBuffer(value)
    ? value.map((byte, i) => (i === value.length - 1 ? byte ^ 1 : byte))
    : `${value}x`;
}

describe("verify", () => {
  it("passes an untouched log, and prints its head", async () => {
    const { status, stdout } = await windrig("verify", original);
    expect(status).toBe(0);
    expect(stdout).toMatch(/verifies: 10 entries.\nHead: 10:[\da-f]{64}/);
  });

  it("exits 1 and names the block when one sample is changed", async () => {
    const row = rowsOf("seconds")[1];
    const block = decodeBlock(row);
    block.channels[3][123] += 0.001;
    const { status, stdout } = await windrig(
      "verify",
      after("UPDATE seconds SET data = ? WHERE seq = ?", encodeBlock(block), row.seq),
    );
    expect(status).toBe(1);
    expect(stdout).toContain(
      "Entry 6, the seconds of b1 from 2026-03-01T00:10:00Z to 2026-03-01T00:20:00Z, does not match its hash.",
    );
  });

  it.each(TABLES)("names the entry when any field of any row of %s is changed", (table) => {
    expect(rowsOf(table)).not.toHaveLength(0);
    for (const { seq, ...fields } of rowsOf(table)) {
      for (const [field, value] of Object.entries(fields)) {
        const { ok, problems } = verifyLog(
          after(`UPDATE ${table} SET ${field} = ? WHERE seq = ?`, changed(value), seq),
        );
        expect(ok, `${field} of ${seq}`).toBe(false);
        expect(problems.join("\n")).toMatch(new RegExp(`entry ${seq}\\b`, "i"));
      }
    }
  });

  it.each(TABLES)("names the entry, and no other, when any row of %s is removed", (table) => {
    for (const { seq } of rowsOf(table)) {
      const { problems } = verifyLog(after(`DELETE FROM ${table} WHERE seq = ?`, seq));
      expect(problems).toEqual([expect.stringMatching(new RegExp(`entry ${seq} cannot be found`, "i"))]);
    }
  });

  it.each([
    [
      "INSERT INTO events SELECT 11, time_ms, owner, kind, severity, message, details, hash FROM events LIMIT 1",
      /Entry 11 lies outside/,
    ],
    [
      "INSERT INTO events SELECT 4, time_ms, owner, kind, severity, message, details, hash FROM events LIMIT 1",
      /Entry 4/,
    ],
    ["DELETE FROM recent", /recent\/1\/b1, entry 1 to 3 cannot be found/],
    ["DELETE FROM heads WHERE chain = 'log'", /head of the chain is gone/],
    ["DELETE FROM heads WHERE chain <> 'log'", /not the one that the head names/],
    ["UPDATE heads SET seq = 1e15 WHERE chain = 'log'", /Entry 11 to 1000000000000000 cannot be found/],
    ["UPDATE heads SET hash = 7", /not the one that the head names/],
    ["UPDATE events SET time_ms = 'soon'", /at an unreadable time/],
    ["DROP TABLE minutes", /no such table: minutes/],
  ])("notices %s", (sql, problem) => {
    expect(verifyLog(after(sql)).problems.join("\n")).toMatch(problem);
  });

  it("reports a file that is cut short, or has a page or its header overwritten", () => {
    const overwrite = (at: number) => (path) =>
      writeFileSync(path, readFileSync(path).fill(0x55, at, at + 4096));
    for (const damage of [
      (path) => truncateSync(path, 20_000),
      overwrite(0),
      overwrite(3 * 4096),
      overwrite(5 * 4096),
    ]) {
      const folder = copyOf(original);
      damage(join(folder, "log.sqlite"));
      expect(verifyLog(folder).problems.join("\n")).toMatch(/damaged|cannot be read/);
    }
  });

  it("still fails after the site has logged on over the change", async () => {
    for (const sql of [
      "DELETE FROM events WHERE seq = 10",
      "UPDATE recent SET start_s = start_s + 1 WHERE seq = 3",
    ]) {
      const folder = await madeLog((log) => logSeconds(log, T0 + 2000, 10), after(sql));
      expect(verifyLog(folder).ok).toBe(false);
    }
  });

  it("shows a log that was rewritten with fresh hashes only against a head kept elsewhere", async () => {
    const history = (message: string) => madeLog((log) => logEvent(log, T0, message));
    const [honest, forged] = [await history("tripped"), await history("all well")];
    const { head } = verifyLog(honest);
    await madeLog((log) => logSeconds(log, T0, 5), honest);
    expect(verifyLog(honest, { head }).ok).toBe(true);
    expect(verifyLog(forged).ok).toBe(true);
    expect(verifyLog(forged, { head }).problems).toEqual([
      expect.stringContaining("does not hold the given head"),
    ]);
  });

  it("exits 2 for what is not a log", async () => {
    const { status, stderr } = await windrig("verify", scratchFolder());
    expect([status, stderr]).toEqual([2, expect.stringContaining("is not a data folder")]);
    expect(() => verifyLog(original, { head: "12" })).toThrow(/is not a head/);
  });
});
