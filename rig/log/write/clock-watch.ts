import type { LogAlarms } from "./alarms.js";

/** A correction this small passes before anyone could act on it. */
const TOLERATED_SECONDS = 5;

/** Raises an alarm while the clock gives times that were logged before. */
export class ClockWatch {
  private loggedUntilSeconds = Number.NEGATIVE_INFINITY;
  private behind = false;

  constructor(private readonly alarms: LogAlarms) {}

  loggedUntil(timeSeconds: number): void {
    this.loggedUntilSeconds = Math.max(this.loggedUntilSeconds, timeSeconds);
  }

  see(timeSeconds: number): void {
    const behindSeconds = this.loggedUntilSeconds - timeSeconds;
    if (behindSeconds <= 0) {
      this.loggedUntilSeconds = timeSeconds + 1;
      if (this.behind) this.alarms.clear("clock-behind", "The clock is ahead of the log again.");
      this.behind = false;
    } else if (behindSeconds > TOLERATED_SECONDS && !this.behind) {
      this.behind = true;
      const until = new Date(this.loggedUntilSeconds * 1000).toISOString();
      this.alarms.raise(
        "clock-behind",
        `The clock is ${behindSeconds} s behind the log, which reaches ${until}. Check the time. Logging goes on, but analyses use only the first record of each second.`,
      );
    }
  }
}
