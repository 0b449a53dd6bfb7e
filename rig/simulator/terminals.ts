import type { RegulatorAction, RegulatorStatus } from "../../drivers/capabilities.js";

/** The plant's side of a simulated regulator. */
export interface RegulatorTerminals {
  status(): RegulatorStatus;
  loadAmps(): number;
  act(action: RegulatorAction): void;
}

/** Where the simulated devices meet the simulated plant. Look each one up once: the functions are the hot path. */
export interface Terminals {
  /** What a point reads, as an `Input` would give it: counts, Hz, a value or 0 and 1. Undefined if nothing is wired. */
  source(address: string): (() => number) | undefined;
  /** Takes the level of an output: 0 or 1, or a duty. */
  sink(address: string): ((level: number) => void) | undefined;
  regulator(deviceId: string): RegulatorTerminals | undefined;
}
