import type { Regulator } from "../../../drivers/capabilities.js";
import type { Condition } from "../watch.js";

/** Whatever holds the bank at its set point by burning the surplus. */
export interface Diversion {
  /** Whether it follows the bench's set point by itself. */
  readonly adjustable: boolean;
  /** From 0 to 1; NaN if unknown. */
  readonly duty: number;
  /** Of the whole load at full duty. */
  readonly siemens: number;
  readonly conditions: Condition[];
  /** The devices that regulate by themselves, by id. */
  readonly regulators?: ReadonlyMap<string, Regulator>;
  /** What they aim at, where that is their own setting. */
  readonly targetVolts?: number;
  /** Runs on every sample while the bench allows it. */
  regulate?(nowMs: number): void;
  /** Runs instead when it does not. */
  switchOff?(): void;
  /** What is amiss without being a fault. */
  warning?(): string | undefined;
}
