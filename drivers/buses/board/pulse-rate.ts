/** Counting for a tenth of a second would give steps of 10 Hz. A report may come a little early. */
const WINDOW_MS = 950;
/** A step of more than half the 32-bit range is a step back, not a wrap. */
const HALF_RANGE = 2 ** 31;

/** A frequency from a board's running time and count, over about the last second. */
export class PulseRate {
  private reports: { timeMs: number; count: number }[] = [];

  /** Undefined until there are two reports from one run of the counter. */
  add(timeMs: number, count: number): number | undefined {
    const since = (earlier: { timeMs: number; count: number }) => ({
      elapsedMs: (timeMs - earlier.timeMs) >>> 0,
      pulses: (count - earlier.count) >>> 0,
    });
    const last = this.reports.at(-1);
    if (last && Math.max(...Object.values(since(last))) > HALF_RANGE) this.reports = [];
    this.reports.push({ timeMs, count });
    while (this.reports.length > 2 && since(this.reports[1]).elapsedMs >= WINDOW_MS) this.reports.shift();
    const { elapsedMs, pulses } = since(this.reports[0]);
    return elapsedMs > 0 ? (1000 * pulses) / elapsedMs : undefined;
  }
}
