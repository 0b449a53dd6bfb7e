import type { Clock } from "../../drivers/clock.js";

interface Timer {
  dueMs: number;
  action: () => void;
}

/** A clock that moves only when told to, so that months pass in minutes and the same way each time. */
export class VirtualClock implements Clock {
  private nowMs = 0;
  /** The next one due is last. There are few, so an array beats a heap. */
  private readonly timers: Timer[] = [];

  constructor(private wallAtZeroMs: number) {}

  monotonicMs(): number {
    return this.nowMs;
  }

  wallMs(): number {
    return this.wallAtZeroMs + this.nowMs;
  }

  setTimeout(action: () => void, delayMs: number): unknown {
    const timer = { dueMs: this.nowMs + Math.max(0, delayMs), action };
    let index = this.timers.length;
    for (; index > 0 && this.timers[index - 1].dueMs <= timer.dueMs; index--)
      this.timers[index] = this.timers[index - 1];
    this.timers[index] = timer;
    return timer;
  }

  clearTimeout(timer: unknown): void {
    const index = this.timers.lastIndexOf(timer as Timer);
    if (index >= 0) this.timers.splice(index, 1);
  }

  /** Runs every timer that falls due on the way, in order. */
  advance(durationMs: number): void {
    const endMs = this.nowMs + durationMs;
    for (let next = this.timers.at(-1); next && next.dueMs <= endMs; next = this.timers.at(-1)) {
      this.timers.pop();
      this.nowMs = next.dueMs;
      next.action();
    }
    this.nowMs = endMs;
  }

  /** As when a computer without a battery clock first hears from a time server. */
  stepWallClock(byMs: number): void {
    this.wallAtZeroMs += byMs;
  }
}
