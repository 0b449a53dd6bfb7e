/** Time, injected. It also serves as an xstate clock. */
export interface Clock {
  /** For timeouts, dwell times and ages: never steps. */
  monotonicMs(): number;
  /** Unix time, for stamps only: it can step either way. */
  wallMs(): number;
  setTimeout(action: () => void, delayMs: number): unknown;
  clearTimeout(timer: unknown): void;
}

export const systemClock: Clock = {
  monotonicMs: () => performance.now(),
  wallMs: () => Date.now(),
  setTimeout: (action, delayMs) => setTimeout(action, delayMs),
  clearTimeout: (timer) => clearTimeout(timer as NodeJS.Timeout),
};
