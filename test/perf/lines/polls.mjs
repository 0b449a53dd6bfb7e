import { join } from "node:path";
import { assertAgree } from "../support/agreement.mjs";
import { startDevices } from "../support/devices.mjs";
import { atLeast, compared, median } from "../support/figures.mjs";
import { PERF_FOLDER, run } from "../support/whole-process.mjs";

export default async function polls({ quick }) {
  const [rounds, seconds] = quick ? [1, 1] : [5, 5];
  const devices = await startDevices();

  async function loop(script) {
    const { output } = await run([process.execPath, join(PERF_FOLDER, script), devices.port, seconds]);
    const { polls, values } = JSON.parse(output);
    const served = await devices.order("takeReadCounts");
    assertAgree("polls counted and served", [polls], Object.values(served), 0.05);
    return { perSecond: polls / seconds, result: { reads: Object.keys(served), values } };
  }

  const [ours, peer] = [[], []];
  for (let round = 0; round < rounds; round++) {
    ours.push(await loop("support/poll-loop.mjs"));
    peer.push(await loop("peers/modbus-serial-loop.mjs"));
    assertAgree("the last poll", ours[round].result, peer[round].result, 1e-3);
  }
  const rateOf = (loops) => median(loops.map(({ perSecond }) => perSecond));
  return [
    compared({
      work: "Modbus TCP polls of 16 registers through the driver",
      unit: "a second",
      ours: rateOf(ours),
      peer: rateOf(peer),
      peerName: "A bare modbus-serial loop",
      target: atLeast(0.8),
    }),
  ];
}
