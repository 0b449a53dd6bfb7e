// Polls one module through windrig's driver, back to back: node poll-loop.mjs PORT SECONDS
import { loadProfiles } from "../../../dist/config/profiles/load.js";
import { siteSchema } from "../../../dist/config/schema/site.js";
import { systemClock } from "../../../dist/drivers/clock.js";
import { createHardware } from "../../../dist/drivers/hardware.js";
import { FIRST_MAST_UNIT } from "./site.mjs";

const [port, seconds] = process.argv.slice(2).map(Number);
const POINTS = ["ai0", "ai1", "ai2", "ai3", "ai4", "ai5", "ai6", "ai7", "hz0", "hz1", "hz2", "hz3"];

const settings = siteSchema.parse({
  site: { id: "perf" },
  buses: { lan: { type: "modbus-tcp", host: "127.0.0.1", port } },
  devices: { daq: { bus: "lan", profile: "generic-daq", unit: FIRST_MAST_UNIT } },
});
const { profiles } = loadProfiles(settings, ".");
const hardware = createHardware({ ...settings, profiles, folder: ".", points: {} }, systemClock);

let [polls, startMs] = [0, undefined];
function onReading() {
  startMs ??= performance.now();
  if (performance.now() - startMs < seconds * 1000) return hardware.poll(++polls);
  console.log(JSON.stringify({ polls, values: inputs.map(({ value }) => value) }));
  process.exit();
}
const inputs = POINTS.map((point) => hardware.input(`daq.${point}`, settings.site.sampleHz, onReading));
hardware.start(() => {});
// The sample clock's part: the first poll, and the next one should a request ever time out.
setInterval(() => hardware.poll(polls), 100);
setTimeout(() => process.exit(1), (seconds + 60) * 1000);
