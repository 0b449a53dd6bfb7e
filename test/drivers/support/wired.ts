import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { loadProfiles } from "../../../config/profiles/load.js";
import { resolvePoint } from "../../../config/resolve-point.js";
import { siteSchema } from "../../../config/schema/site.js";
import { systemClock } from "../../../drivers/clock.js";
import { createHardware } from "../../../drivers/hardware.js";
import { VirtualClock } from "../../../rig/simulator/virtual-clock.js";
import { SimulatedWires } from "../../../rig/simulator/wire/wires.js";
import { scratchFolder } from "../../support/scratch.js";
import { tap } from "./tap.js";

/** A site of buses and devices alone. `files` are written beside it, and `addresses` count as used. */
export function siteOf({ buses, devices = {}, files = {}, addresses = [] }) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const settings = siteSchema.parse({ site: { id: "test" }, buses, devices });
  const { profiles, problems } = loadProfiles(settings, folder);
  if (problems.length > 0) throw new Error(problems[0].message);
  const site = { ...settings, folder, profiles, points: {} };
  for (const address of addresses) site.points[address] = resolvePoint(site, site.profiles, address);
  return site;
}

/**
 * The virtual clock beside real sockets: it moves in small steps, with a turn of the event loop between them. So
 * timeouts take no real time, and a busy machine does not cause them.
 */
export class SteppedClock extends VirtualClock {
  stepMs = 2;
  onStep = (_stepMs) => {};

  constructor() {
    super(0);
  }

  async run(durationMs) {
    const endMs = this.monotonicMs() + durationMs;
    await this.until(() => this.monotonicMs() >= endMs, durationMs + this.stepMs);
  }

  /** Says how many milliseconds it took. */
  async until(condition, mostMs = 60_000) {
    const startMs = this.monotonicMs();
    while (!condition()) {
      if (this.monotonicMs() - startMs > mostMs) throw new Error(`Never came true: ${condition}`);
      this.onStep(this.stepMs);
      this.advance(this.stepMs);
      await nextTurn();
    }
    return this.monotonicMs() - startMs;
  }

  async finish(promise) {
    let settled = false;
    const watched = promise.finally(() => (settled = true));
    await Promise.all([watched, this.until(() => settled)]);
    return watched;
  }
}

/** Simulated devices whose inputs are the entries of `values`, and whose outputs show in `levels`. */
export function simulatedDevices(site, clock, values = {}, regulators = {}) {
  const levels = {};
  const terminals = {
    source: (address) => (address in values ? () => values[address] : undefined),
    sink: (address) => (level) => (levels[address] = level),
    regulator: (id) => regulators[id],
  };
  const wires = new SimulatedWires(site, terminals, clock);
  onTestFinished(() => wires.close());
  const fault = (id, kind, details = {}) => {
    wires.setFault(id, { kind, ...details }, true);
    return () => wires.setFault(id, { kind }, false);
  };
  return { wires, values, levels, fault };
}

/** The drivers of a site. Ask `hardware` for points, then `start` polls at 10 Hz until the test ends. */
export function controller(site, clock = systemClock, transports = {}) {
  const hardware = createHardware(site, clock, transports);
  const events = [];
  let timer: unknown;
  const stop = () => {
    clock.clearTimeout(timer);
    return clock.finish?.(hardware.stop()) ?? hardware.stop();
  };
  onTestFinished(stop);
  return {
    hardware,
    events,
    stop,
    health: (id) => hardware.health().find((entry) => entry.id === id),
    kinds: (id) => events.filter((event) => event.id === id).map(({ kind }) => kind),
    start(onEvent = (_event) => {}) {
      hardware.start((event) => {
        events.push(event);
        onEvent(event);
      });
      const tick = (count) => {
        timer = clock.setTimeout(() => tick(count + 1), 100);
        hardware.poll(count);
      };
      tick(0);
    },
  };
}

/** The drivers and the simulated devices, joined by `bytes` on sockets or `in process`. `tapped` names a bus to listen in on. */
export async function wired(how, { values = {}, regulators = {}, tapped = "", ...wiring }) {
  const site = siteOf(wiring);
  const clock = new SteppedClock();
  const devices = simulatedDevices(site, clock, values, regulators);
  const transports = how === "bytes" ? await devices.wires.serve() : devices.wires.inProcess();
  const wire = tapped ? await tap(transports[tapped]) : undefined;
  return { site, clock, transports, wire, ...devices, ...controller(site, clock, transports) };
}
