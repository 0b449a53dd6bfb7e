import type { TimeClass } from "../../analysis/series/roles.js";
import type { TripCause } from "../mqtt/contract.js";

export interface Trip {
  cause: TripCause;
  message: string;
}

/** A limit that is confirmed to be passed. */
export interface Fault extends Trip {
  /** `trip` latches only while the bench is in use; `pause` stops it without a latch, until the fault is gone. */
  effect: "trip" | "trip-even-when-parked" | "pause";
}

/** All that the bench statechart knows of the world. */
export interface Facts {
  faults: readonly Fault[];
  /** Why a start would be unwise just now: a fault, or a reading past a limit and not yet confirmed. */
  obstacle: string | null;
  brake: "on" | "lifted" | "unknown";
  /** `connected`: the chosen bank and no other. `open`: none. */
  bank: "connected" | "open" | "unknown";
  /** The voltage is that of a bank within its limits. */
  bankAlive: boolean;
  /** `at-rest`: the current is gone and the rotor still, by fresh readings, for some time. */
  rotor: "at-rest" | "turning" | "unknown";
}

export const NOTHING_KNOWN: Facts = {
  faults: [],
  obstacle: "no readings yet",
  brake: "unknown",
  bank: "unknown",
  bankAlive: false,
  rotor: "unknown",
};

/** The only way in which the statechart acts. */
export interface BenchOutputs {
  liftBrake(): void;
  applyBrake(): void;
  connectBank(bankId: string): void;
  openBanks(): void;
}

/** What outlives a restart. */
export interface BenchMemory {
  trips: readonly Trip[];
  /** Someone started the bench and nothing has cancelled that. */
  wantsToRun: boolean;
  lockedOut: boolean;
  bank: string;
  reason: string | null;
  /** How time counts while the bench is not running. */
  idleClass: TimeClass;
}

export type BenchEvent =
  | { type: "sense"; facts: Facts }
  | { type: "start"; reason: string }
  | { type: "stop"; reason: string; timeClass: TimeClass }
  | { type: "trip"; trip: Trip }
  | { type: "reset"; reason: string }
  | { type: "lock-out"; reason: string; timeClass: TimeClass }
  | { type: "unlock"; reason: string }
  | { type: "select-bank"; bank: string }
  | { type: "shut-down" };

/** The turbine's own failures count against it; those of the bank, the rig and the weather do not. */
export const TIME_CLASS_OF_TRIP: Record<TripCause, TimeClass> = {
  "emergency-stop": "not_operational",
  "over-current": "not_operational",
  overspeed: "not_operational",
  "brake-failure": "not_operational",
  "over-voltage": "excluded",
  "under-voltage": "excluded",
  "high-wind": "excluded",
  "over-temperature": "excluded",
  "diversion-lost": "excluded",
  "regulator-fault": "excluded",
  "relay-mismatch": "excluded",
  "stale-reading": "excluded",
  "board-reset": "excluded",
};
