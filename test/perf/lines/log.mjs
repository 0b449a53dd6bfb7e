import { join } from "node:path";
import { assertAgree, assertSameCurve } from "../support/agreement.mjs";
import { cached } from "../support/cache.mjs";
import { atLeast, compared, LINEAR } from "../support/figures.mjs";
import { simulatedLog } from "../support/simulated-log.mjs";
import { pandas, race, run, windrig } from "../support/whole-process.mjs";

const analysesOf = ({ dataFolder }) =>
  ["power-curve", "duration"].map((method) => windrig("analyze", method, dataFolder, "--json"));

async function secondsAsCsv(days, { dataFolder }) {
  const folder = await cached(`seconds-${days}d`, (draft) =>
    run(
      windrig("export", dataFolder, "--bench", "b1", "--interval", "1s", "--out", join(draft, "seconds.csv")),
    ),
  );
  return join(folder, "seconds.csv");
}

/** What the log knows of its bench, and a script must be told. */
function settingsOf(
  { setPoint, method: { excludedSectors } },
  { requirements, method: { productionAbove } },
) {
  const windLines = requirements.filter(({ id }) => id.startsWith("wind-"));
  const windSpeeds = Object.fromEntries(windLines.map(({ id, windSpeed }) => [id, windSpeed]));
  return JSON.stringify({ setPoint, excludedSectors, productionAbove, windSpeeds });
}

export default async function log({ quick }) {
  const [days, rounds] = quick ? [2, 1] : [200, 3];
  const [long, short] = [await simulatedLog(days), await simulatedLog(days / 10)];
  const file = await secondsAsCsv(days, long);
  const [curve, duration] = (await race(1, ...analysesOf(long))).map(({ output }) => JSON.parse(output));
  const script = pandas("log_results.py", file, settingsOf(curve, duration));
  const [peer, ...ours] = await race(rounds, script, ...analysesOf(long), ...analysesOf(short));

  const expected = JSON.parse(peer.output);
  const hours = duration.requirements
    .filter(({ id }) => id !== "months")
    .map(({ id, actual }) => [id, actual]);
  assertSameCurve(curve.bins, expected.bins);
  assertAgree("duration", Object.fromEntries(hours), expected.duration, 0.002);
  const [longSeconds, shortSeconds] = [0, 2].map((at) => ours[at].seconds + ours[at + 1].seconds);
  const row = {
    work: `Power curve and duration results from a ${days}-day log`,
    unit: "s",
    ours: longSeconds,
  };
  return [
    compared({
      ...row,
      work: `${row.work}: times faster`,
      peer: peer.seconds,
      peerName: "pandas on its seconds",
      ratio: peer.seconds / longSeconds,
      target: atLeast(20),
    }),
    compared({
      ...row,
      work: `${row.work}: growth`,
      peer: shortSeconds,
      peerName: `${days / 10} days`,
      target: LINEAR,
    }),
  ];
}
