import { figure } from "../support/figures.mjs";
import { underLoad } from "../support/load.mjs";
import { tripRow } from "./trip.mjs";

function ticksRow(benches, { seconds, dueTicks, missedTicks, reports, cpuPercent }) {
  const load = `${reports} reports built, controller at ${figure(cpuPercent)} % of a core`;
  return {
    work: `Missed sample ticks in ${seconds} s under load, ${benches} benches (${load})`,
    ours: `${missedTicks} of ${dueTicks.toLocaleString("en")}`,
  };
}

export async function ticksOf4({ quick }) {
  const run = await underLoad(4, quick);
  return [{ ...ticksRow(4, run), target: "None", met: run.missedTicks === 0 }];
}

export async function ticksOf40({ quick }) {
  const run = await underLoad(40, quick);
  return [ticksRow(40, run), tripRow(40, run, quick)];
}
