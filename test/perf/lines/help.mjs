import { atMost, compared } from "../support/figures.mjs";
import { race, windrig } from "../support/whole-process.mjs";

export default async function help({ quick }) {
  const [ours, bare] = await race(quick ? 3 : 31, windrig("--help"), [process.execPath, "-e", "0"]);
  if (!ours.output.startsWith("Usage: windrig")) throw new Error(`--help printed: ${ours.output}`);
  return [
    compared({
      work: "`windrig --help`",
      unit: "ms",
      ours: ours.seconds * 1000,
      peer: bare.seconds * 1000,
      peerName: "`node -e 0`",
      target: atMost(4),
    }),
  ];
}
