import type { BusContext } from "../bus.js";
import { backOffMs } from "../link-machine.js";
import { Presence } from "../presence.js";
import { describeRequest, type Failure, isRefusal, type Request } from "./connection.js";
import type { Job, ModbusLine } from "./line.js";
import type { Poll } from "./poll.js";

const OFFLINE_AFTER_MISSES = 3;
/** A device that has missed a request holds the line only briefly, but for every so many tries. */
const FULL_WAIT_EVERY = 8;
const BRIEF_WAIT_MS = 30;

/** The conversation with one device on a line: its polls while it answers, and its back-off while it does not. */
export class ModbusUnit {
  readonly presence: Presence;
  private polls: (Job & { poll: Poll })[] = [];
  private marker: (() => Request) | undefined;
  private markerJob: Job | undefined;
  /** No reply to an abandoned request can still be on its way. */
  private inStep = true;
  private misses = 0;
  private retry: unknown;
  private sentMs = 0;
  private slowestAnswerMs = 0;
  private sharesLine = false;

  constructor(
    id: string,
    private readonly line: ModbusLine,
    private readonly context: BusContext,
  ) {
    this.presence = new Presence(id, context);
  }

  start(polls: Poll[], marker: () => Request, sharesLine: boolean): void {
    this.marker = marker;
    this.sharesLine = sharesLine;
    this.polls = polls.map((poll) => ({
      ...this.job(poll.request, (failure, nowMs) => this.settlePoll(poll, failure, nowMs)),
      poll,
    }));
  }

  /** A request whose silence counts against this device. */
  job(request: Request, settle: Job["settle"], beforeSending?: () => void): Job {
    return {
      request,
      queued: false,
      begin: () => {
        beforeSending?.();
        this.sentMs = this.context.clock.monotonicMs();
        return this.patienceMs();
      },
      settle: (failure, nowMs) => {
        if (!failure) this.slowestAnswerMs = Math.max(this.slowestAnswerMs, nowMs - this.sentMs);
        else if (this.line.link.connection) {
          this.presence.failed(`${failure.cause} (${describeRequest(request)})`);
          if (!isRefusal(failure)) this.missed();
        }
        settle(failure, nowMs);
      },
    };
  }

  poll(tick: number): void {
    if (!this.inStep) return;
    for (const job of this.polls) if (job.poll.cadence.isDue(tick) && this.inStep) this.line.read(job);
  }

  /** Reads the coils now, as after a write. */
  readBack(): void {
    for (const job of this.polls) if (job.request.function === 1 && this.inStep) this.line.read(job);
  }

  opened(): void {
    if (this.inStep) this.readBack();
    else this.sendMarker();
  }

  closed(): void {
    this.fallOutOfStep();
    this.presence.loseBus();
  }

  private patienceMs(): number {
    const { timeoutMs } = this.line.config;
    if (this.inStep || !this.sharesLine || this.misses % FULL_WAIT_EVERY === 0) return timeoutMs;
    return Math.min(timeoutMs, BRIEF_WAIT_MS + 2 * this.slowestAnswerMs);
  }

  private settlePoll(poll: Poll, failure: Failure | undefined, nowMs: number): void {
    if (failure && !isRefusal(failure)) return;
    poll.refused = failure !== undefined;
    if (failure) {
      poll.expire();
      if (this.polls.every((job) => job.poll.refused)) this.presence.goOffline();
      return;
    }
    this.misses = 0;
    this.presence.answered(nowMs);
    poll.deliver(nowMs);
  }

  private missed(): void {
    const { clock } = this.context;
    // Writes to a silent device, such as a heartbeat's, must not put off its next marker for ever.
    if (this.retry !== undefined) return;
    this.fallOutOfStep();
    this.retry = clock.setTimeout(() => this.sendMarker(), backOffMs(++this.misses));
    if (this.misses >= OFFLINE_AFTER_MISSES) this.presence.goOffline();
  }

  private fallOutOfStep(): void {
    this.inStep = false;
    this.context.clock.clearTimeout(this.retry);
    this.retry = undefined;
    if (this.markerJob) this.line.withdraw(this.markerJob);
    for (const job of this.polls) {
      this.line.withdraw(job);
      job.poll.expire();
      job.poll.cadence.hurry();
    }
  }

  private sendMarker(): void {
    this.retry = undefined;
    if (!this.marker) return;
    this.markerJob ??= this.job(this.marker(), (failure) => {
      if (failure && !isRefusal(failure)) return;
      this.inStep = true;
      this.readBack();
    });
    this.line.read(this.markerJob);
  }
}
