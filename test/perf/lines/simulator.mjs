import { atLeast, figure } from "../support/figures.mjs";
import { simulatedLog } from "../support/simulated-log.mjs";

const TARGET = atLeast(20_000);

/** By CPU time, as the run is cached and may be from a day when the machine was busy. */
export default async function simulator({ quick }) {
  const days = quick ? 2 : 200;
  const { cpuSeconds } = (await simulatedLog(days)).cost;
  const speed = (days * 86_400) / cpuSeconds;
  return [
    {
      work: `Simulating ${days} days of one bench`,
      ours: `${figure(cpuSeconds)} s of CPU`,
      peer: "Real time",
      ratio: figure(speed),
      target: TARGET.text,
      met: TARGET.isMet(speed),
    },
  ];
}
