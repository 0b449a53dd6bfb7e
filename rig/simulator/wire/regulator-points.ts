import type { Profile, ProfilePoint } from "../../../config/profiles/schema.js";
import type { RegulatorStatus } from "../../../drivers/capabilities.js";
import type { RegulatorTerminals } from "../terminals.js";

function codeOf(point: ProfilePoint): (name: string) => number {
  const codes = new Map(Object.entries(point.values ?? {}).map(([code, name]) => [name, Number(code)]));
  return (name) => codes.get(name) ?? point.idle;
}

/** A name that the profile lacks sets the first bit past its list. */
function bitsOf({ bits = [] }: ProfilePoint, names: readonly string[]): number {
  let field = 0;
  for (const name of names) field |= 1 << (bits.includes(name) ? bits.indexOf(name) : bits.length);
  return field >>> 0;
}

/** What a simulated regulator shows in the points of its profile. `refresh` runs before each read. */
export function regulatorPoints({ points }: Profile, regulator: RegulatorTerminals) {
  let status: RegulatorStatus = regulator.status();
  const [mode, state] = [codeOf(points.mode), codeOf(points.state)];
  const batteryVolts = () => status.batteryVolts;
  const sources: Partial<Record<string, () => number>> = {
    mode: () => mode(status.mode),
    state: () => state(status.state),
    load_state: () => state(status.state),
    battery_voltage: batteryVolts,
    sense_voltage: batteryVolts,
    slow_battery_voltage: batteryVolts,
    load_voltage: () => status.batteryVolts * status.duty,
    load_current: () => regulator.loadAmps(),
    target_voltage: () => status.targetVolts,
    duty: () => status.duty,
    alarms: () => bitsOf(points.alarms, status.alarms),
    faults: () => bitsOf(points.faults, status.faults),
  };
  const refresh = () => {
    status = regulator.status();
  };
  return { sources, refresh };
}
