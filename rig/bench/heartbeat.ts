import type { Switch } from "../../drivers/capabilities.js";

/** A square wave that only the control loop keeps up, for an external watchdog. */
export class Heartbeat {
  private readonly ticksPerLevel: number;
  private ticks = 0;
  private high = false;

  constructor(
    private readonly output: Switch,
    periodSeconds: number,
    sampleHz: number,
  ) {
    // Counted in ticks: a level read off the clock would stand still when sampled at its own period.
    this.ticksPerLevel = Math.max(1, Math.round((periodSeconds * sampleHz) / 2));
  }

  tick(): void {
    if (this.ticks++ % this.ticksPerLevel !== 0) return;
    this.high = !this.high;
    this.output.set(this.high);
  }
}
