import fc from "fast-check";
import { expect, it } from "vitest";
import { createHardware } from "../../../drivers/hardware.js";
import { runOf } from "../../../rig/acquisition/streams.js";
import { addBenchCommands } from "../../../rig/bench/bench-commands.js";
import { reportBenchStatus } from "../../../rig/bench/bench-status.js";
import { Rig } from "../../../rig/rig.js";
import { Simulator } from "../../../rig/simulator/simulator.js";
import { VirtualClock } from "../../../rig/simulator/virtual-clock.js";
import { startRig } from "../../../rig/start-rig.js";
import { demoSite, START_MS } from "../../support/virtual-site.js";

const DEMO = demoSite(["  laboratory:", "  sampleHz: 2\n  laboratory:"]);
const { streams } = runOf(DEMO, START_MS);

// Faults that make a sensor lie within its range are left out: no controller can see through those.
const FAULTS = [
  ...[
    "emergency-button",
    "dump-load-open",
    "bank-drain",
    "bank-overcharge",
    "brake-worn",
    "cable-open",
    "wind",
  ].map((fault) => ({ fault })),
  ...["brake-relay-stuck", "bank-relay-open"].map((fault) => ({ fault })),
  { fault: "sensor-disconnected", target: "current" },
  ...["silent", "power-loss", "unplugged"].flatMap((fault) =>
    ["relay device", "meter"].map((part) => ({ fault, part })),
  ),
];
const COMMANDS = [
  ["start"],
  ["start"],
  ["start"],
  ["stop"],
  ["reset"],
  ["reset"],
  ["emergency-stop"],
  ["maintenance"],
  ["maintenance", { on: false }],
  ["select-bank", { bank: "small" }],
  ["select-bank", { bank: "large" }],
];

const step = fc.record({
  act: fc.oneof(
    { weight: 6, arbitrary: fc.record({ command: fc.constantFrom(...COMMANDS) }) },
    { weight: 3, arbitrary: fc.record({ inject: fc.constantFrom(...FAULTS) }) },
    { weight: 2, arbitrary: fc.constant({ cureAll: true }) },
    { weight: 1, arbitrary: fc.constant({ crash: true }) },
  ),
  thenSeconds: fc.constantFrom(0, 0.5, 1, 2, 4, 8, 35),
});

/** The real controller on the simulated plant, with every relay command checked against the plant's true state. */
function watchedBench(id: string, seen: Record<string, number>) {
  const config = DEMO.benches[id];
  const site = { ...DEMO, benches: { [id]: config }, masts: { [config.mast]: DEMO.masts[config.mast] } };
  const clock = new VirtualClock(START_MS);
  const simulator = new Simulator(site, clock);
  const plant = simulator.plant.benches.get(id);
  const violations = [];
  // The states alone are kept: thousands of databases would take minutes, and the log has its own tests.
  const states = {};
  const log = {
    states,
    second() {},
    event() {},
    trace() {},
    saveState: (key, value) => Object.assign(states, { [key]: value }),
  };
  let lastLoadedMs = Number.NEGATIVE_INFINITY;

  function noteLoad() {
    if (plant.banks.some(({ contactor }) => contactor.closed)) lastLoadedMs = clock.monotonicMs();
  }

  function watch({ brake, banks }) {
    const before = (relay, check) => {
      const set = relay.set.bind(relay);
      relay.set = (energised) => {
        check(energised);
        set(energised);
      };
    };
    before(brake, (lift) => {
      if (!lift) return;
      seen.lifts++;
      noteLoad();
      // A contact that fails between its last reading and the command is beyond any controller.
      if (clock.monotonicMs() - lastLoadedMs > 1000)
        violations.push("lifted the brake with no bank connected");
      if (!banks.some(({ relay }) => relay.commanded))
        violations.push("lifted the brake with every bank commanded open");
    });
    for (const [index, { relay }] of banks.entries()) {
      before(relay, (close) => {
        const others = plant.banks.filter((_, other) => other !== index);
        if (close && others.some(({ contactor }) => contactor.closed)) violations.push("connected two banks");
        if (close || !plant.banks[index].contactor.closed) return;
        seen.openings++;
        if (plant.turbine.amps > 0) violations.push(`opened a bank under ${plant.turbine.amps} A`);
        if (brake.commanded !== false) violations.push("opened a bank with the brake lifted");
      });
    }
  }

  function boot() {
    const hardware = createHardware(site, clock, simulator.wires.inProcess());
    const rig = new Rig({ site, clock, hardware, log, streams, dataFolder: "" });
    watch(rig.benches.get(id).equipment);
    addBenchCommands(rig);
    reportBenchStatus(rig);
    startRig(rig);
    return rig;
  }

  function advance(seconds: number) {
    for (let half = 0; half < 2 * seconds; half++) {
      noteLoad();
      clock.advance(500);
    }
  }

  const deviceOf = (part) =>
    site.points[part === "meter" ? config.channels.current.input : config.brake.output].device;
  const find = ({ fault, target, part }) =>
    simulator.find(id, { fault, target: part ? deviceOf(part) : target });
  simulator.plant.start(2);
  return { boot, advance, find, violations };
}

it("never lifts the brake without a load, opens a bank under current, or clears a trip by itself", async () => {
  const seen = { lifts: 0, openings: 0, trips: 0, resets: 0 };
  const sequences = fc.asyncProperty(
    fc.constantFrom("b1", "b2", "b3"),
    fc.array(step, { minLength: 8, maxLength: 20 }),
    async (id, steps) => {
      const { boot, advance, find, violations } = watchedBench(id, seen);
      let rig = boot();
      const isTripped = () => rig.benches.get(id).state === "tripped";
      const faults = [];
      advance(3);
      for (const { act, thenSeconds } of steps) {
        const wasTripped = isTripped();
        if (act.command)
          await rig.commands.execute(id, { command: act.command[0], args: act.command[1] }, "the test");
        if (act.inject) faults.push(find(act.inject));
        if (act.inject) faults.at(-1).apply(faults.at(-1).value);
        if (act.cureAll) for (const fault of faults.splice(0)) fault.apply(undefined);
        if (act.crash) {
          await rig.halt();
          await rig.hardware.stop();
          rig = boot();
        }
        const wasReset = wasTripped && !isTripped();
        if (wasReset) expect(act.command).toEqual(["reset"]);
        const stillTripped = isTripped();
        advance(thenSeconds);
        if (stillTripped) expect(isTripped()).toBe(true);
        if (isTripped()) expect(rig.benches.get(id).equipment.brake.commanded).toBe(false);
        seen.resets += Number(wasReset);
        seen.trips += Number(!stillTripped && isTripped());
      }
      expect(violations).toEqual([]);
    },
  );
  await fc.assert(sequences, { seed: 61400, numRuns: 2000 });
  // The sequences must reach what they are meant to test.
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(200);
}, 600_000);
