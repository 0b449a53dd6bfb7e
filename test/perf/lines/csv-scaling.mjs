import { assertAgree } from "../support/agreement.mjs";
import { atMost, compared, LINEAR } from "../support/figures.mjs";
import { loggerCsv } from "../support/logger-csv.mjs";
import { race } from "../support/whole-process.mjs";
import { curveOfFile } from "./csv.mjs";

/** Only the 1-minute records may grow, never the seconds. */
const BOUNDED_MEMORY = atMost(3);

export default async function csvScaling({ quick }) {
  const [days, rounds] = quick ? [1, 1] : [30, 3];
  const files = [await loggerCsv(days), await loggerCsv(10 * days)];
  const [short, long] = await race(rounds, ...files.map(curveOfFile));
  const records = [short, long].map(({ output }) => JSON.parse(output).records.total);
  assertAgree("records read and written", records, [days * 1440, 10 * days * 1440], 0);
  const row = (what, unit, key, target) =>
    compared({
      work: `${10 * days} days of 1 Hz CSV to a power curve: ${what}`,
      unit,
      ours: long[key],
      peer: short[key],
      peerName: `${days} days`,
      target,
    });
  return [row("time", "s", "seconds", LINEAR), row("peak memory", "MiB", "peakMiB", BOUNDED_MEMORY)];
}
