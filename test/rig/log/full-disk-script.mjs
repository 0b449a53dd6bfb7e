// Runs in a namespace of its own, where the folder is a small file system. Prints what happened, as JSON.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { openLog } from "../../../dist/rig/log/open-log.js";

const [disk, copy, runJson, when] = process.argv.slice(2);
const run = JSON.parse(runJson);
const [folder, filler] = [join(disk, "data"), join(disk, "filler")];
const alarms = [];
let time = run.startMs / 1000;

function fill() {
  try {
    writeFileSync(filler, Buffer.alloc(2 ** 24));
  } catch (error) {
    if (error.code !== "ENOSPC") throw error;
  }
}

async function logFor(log, seconds) {
  for (const end = time + seconds; time < end; time++) {
    log.second("b1", time, Float64Array.from({ length: 5 }, Math.random), "operational");
    if (time % 100 === 0) await log.flush();
  }
  await log.flush();
}

const open = () => openLog(folder, run, { mode: "live", onAlarm: (alarm) => alarms.push(alarm) });
const fullAlarms = () => alarms.filter(({ code }) => code !== "disk-low");
let log = await open();
await logFor(log, 700);
if (when === "at the start") await log.close();
fill();
if (when === "at the start") log = await open();
await logFor(log, 2000);
log.saveState("trip", "over-voltage");
log.event({ timeMs: time * 1000, owner: "b1", kind: "trip", severity: "alarm", message: "while full" });
await log.flush();
const whileFull = fullAlarms();
cpSync(folder, join(copy, "while-full"), { recursive: true });
rmSync(filler);
for (let tries = 0; fullAlarms().length < 2 && tries < 300; tries++) await setTimeout(100);
const afterwards = fullAlarms().slice(whileFull.length);
await logFor(log, 300);
await log.close();
cpSync(folder, join(copy, "afterwards"), { recursive: true });
console.log(JSON.stringify({ whileFull, afterwards }));
