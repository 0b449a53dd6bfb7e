import type { RegulatorAction, RegulatorStatus } from "../../../drivers/capabilities.js";
import type { RegulatorTerminals } from "../terminals.js";

const EQUALIZE_SHARE = 1.15;

/** A self-contained diversion regulator with its load. */
export class SimulatedRegulator implements RegulatorTerminals {
  duty = 0;
  batteryVolts = 0;
  faults: readonly string[] = [];
  /** Its own setting, where someone has changed it from the bank's set point. */
  adjustedVolts = Number.NaN;
  private disconnected = false;
  private equalizing = false;

  constructor(
    readonly siemens: number,
    private readonly bankSetPoint: () => number,
  ) {}

  get working(): boolean {
    return !this.disconnected && this.faults.length === 0;
  }

  get targetVolts(): number {
    return (this.adjustedVolts || this.bankSetPoint()) * (this.equalizing ? EQUALIZE_SHARE : 1);
  }

  status(): RegulatorStatus {
    const regulating = this.equalizing ? "equalize" : this.duty > 0 ? "pwm" : "bulk";
    const state = this.faults.length > 0 ? "fault" : this.disconnected ? "disconnect" : regulating;
    const { batteryVolts, targetVolts, duty, faults } = this;
    return { mode: "diversion", state, batteryVolts, targetVolts, duty, alarms: [], faults };
  }

  loadAmps(): number {
    return this.duty * this.siemens * this.batteryVolts;
  }

  act(action: RegulatorAction): void {
    if (action === "clear-faults" || action === "reset") this.faults = [];
    if (action === "disconnect" || action === "reconnect" || action === "reset")
      this.disconnected = action === "disconnect";
    if (action === "equalize" || action === "stop-equalize" || action === "reset")
      this.equalizing = action === "equalize";
  }
}
