import type { Fault } from "../machines/bench-types.js";
import type { TripCause } from "../mqtt/contract.js";

export interface Condition {
  cause: TripCause;
  effect?: Fault["effect"];
  /** How long it must last to be a fault. */
  seconds: number;
  /** How long it must then be clear to be over. */
  clearSeconds?: number;
  /** It holds for a moment in any normal switching, so it blocks a start only once it is a fault. */
  transient?: boolean;
  /** `unknown` decides nothing. `between` the limit and its clearing level ends a debounce but not a fault. */
  check(): "beyond" | "between" | "clear" | "unknown";
  describe(): string;
}

/** One condition with its debounce and hysteresis. */
export class Watch {
  fault: Fault | undefined;
  private beyondSinceMs: number | undefined;
  private clearSinceMs: number | undefined;

  constructor(readonly condition: Condition) {}

  /** Past its limit, confirmed or not. */
  get troubled(): boolean {
    return this.fault !== undefined || this.beyondSinceMs !== undefined;
  }

  /** True if `fault` or `troubled` changed. */
  update(nowMs: number): boolean {
    const finding = this.condition.check();
    const { fault, troubled } = this;
    if (finding === "unknown" || (finding === "clear" && !troubled)) return false;
    const { cause, effect = "trip", seconds, clearSeconds = 0 } = this.condition;
    this.beyondSinceMs = finding === "beyond" ? (this.beyondSinceMs ?? nowMs) : undefined;
    this.clearSinceMs = finding === "clear" ? (this.clearSinceMs ?? nowMs) : undefined;
    if (this.beyondSinceMs !== undefined && nowMs - this.beyondSinceMs >= seconds * 1000) {
      this.fault ??= { cause, effect, message: this.condition.describe() };
    } else if (this.clearSinceMs !== undefined && nowMs - this.clearSinceMs >= clearSeconds * 1000) {
      this.fault = undefined;
    }
    return fault !== this.fault || troubled !== this.troubled;
  }
}

/** For a condition that simply holds or does not. */
export function beyondIf(holds: boolean): "beyond" | "clear" {
  return holds ? "beyond" : "clear";
}
