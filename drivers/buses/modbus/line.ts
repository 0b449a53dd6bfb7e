import type { ModbusConfig } from "../../../config/schema/buses.js";
import type { BusContext } from "../bus.js";
import { Link } from "../link.js";
import type { ConnectModbus, Failure, ModbusConnection, Request } from "./connection.js";
import { transmissionMs } from "./rtu-timing.js";

/** A dead TCP connection or a hung adapter gives no sign but this. */
const REOPEN_AFTER_SILENT_MS = 10_000;
const LAST_WRITES_MS = 2000;
const GARBLED =
  "a garbled or late answer: check the serial settings, timeoutMs, and that no two units share an id";

export interface Job {
  readonly request: Request;
  /** The line's own: the job waits in a queue. */
  queued: boolean;
  /** Runs just before the request is sent, and says how long its answer may take. */
  begin(): number;
  settle(failure: Failure | undefined, nowMs: number): void;
}

interface LineOwner {
  opened(): void;
  closed(): void;
}

/** One request in flight, writes ahead of reads. A job waits in a queue once at most, which bounds both. */
export class ModbusLine {
  readonly link: Link<ModbusConnection>;
  private readonly writes: Job[] = [];
  private readonly reads: Job[] = [];
  private current: Job | undefined;
  private timer: unknown;
  private sending = false;
  private heardMs = 0;
  private onWritesSent: (() => void) | undefined;

  constructor(
    id: string,
    readonly config: ModbusConfig,
    private readonly context: BusContext,
    connect: ConnectModbus,
    owner: LineOwner,
  ) {
    this.link = new Link(id, context, {
      connect: (events) => connect({ ...events, answered: this.answered }),
      opened: () => {
        this.heardMs = context.clock.monotonicMs();
        owner.opened();
      },
      closed: () => {
        this.abandonAll();
        owner.closed();
      },
    });
  }

  /** False if the line is down. */
  write(job: Job): boolean {
    return this.enqueue(job, this.writes);
  }

  /** Skipped while the same read is still under way. */
  read(job: Job): void {
    if (job !== this.current) this.enqueue(job, this.reads);
  }

  withdraw(job: Job): void {
    if (job.queued) this.reads.splice(this.reads.indexOf(job), 1);
    job.queued = false;
  }

  async stop(): Promise<void> {
    const { clock } = this.context;
    if (this.link.connection?.live && (this.current || this.writes.length > 0)) {
      let deadline: unknown;
      await new Promise<void>((resolve) => {
        this.onWritesSent = resolve;
        deadline = clock.setTimeout(resolve, LAST_WRITES_MS);
      });
      clock.clearTimeout(deadline);
    }
    const closed = this.link.stop();
    this.abandonAll();
    await closed;
  }

  private enqueue(job: Job, queue: Job[]): boolean {
    if (!this.link.connection) return false;
    if (!job.queued) queue.push(job);
    job.queued = true;
    this.sendNext();
    return true;
  }

  /** A loop, not a recursion: in process, each answer comes before `send` returns. */
  private sendNext(): void {
    if (this.sending) return;
    this.sending = true;
    try {
      while (!this.current && this.link.connection) {
        const job = this.writes.shift() ?? (this.onWritesSent ? undefined : this.reads.shift());
        if (!job) {
          this.onWritesSent?.();
          return;
        }
        job.queued = false;
        this.current = job;
        const patienceMs = job.begin();
        this.link.connection.send(job.request);
        if (this.current !== job) continue;
        const timeoutMs = patienceMs + transmissionMs(this.config, job.request);
        this.timer = this.context.clock.setTimeout(this.timedOut, timeoutMs);
      }
    } finally {
      this.sending = false;
    }
  }

  private readonly answered = (request: Request, failure?: Failure): void => {
    if (request !== this.current?.request) return;
    this.heardMs = this.context.clock.monotonicMs();
    if (!failure || failure.exception !== undefined) this.link.answered(this.heardMs);
    this.settle(failure, this.heardMs);
  };

  private readonly timedOut = (): void => {
    const nowMs = this.context.clock.monotonicMs();
    const cause = this.link.connection?.heardNoise?.() ? GARBLED : "no answer";
    this.settle({ cause }, nowMs);
    if (nowMs - this.heardMs > REOPEN_AFTER_SILENT_MS) this.link.lose("no device on it answers");
  };

  private settle(failure: Failure | undefined, nowMs: number): void {
    const job = this.takeCurrent();
    // Nothing is sent meanwhile, so that a write which this answer causes goes out first.
    const { sending } = this;
    this.sending = true;
    try {
      job?.settle(failure, nowMs);
    } finally {
      this.sending = sending;
    }
    this.sendNext();
  }

  private takeCurrent(): Job | undefined {
    const job = this.current;
    if (this.timer !== undefined) this.context.clock.clearTimeout(this.timer);
    this.current = this.timer = undefined;
    return job;
  }

  private abandonAll(): void {
    const nowMs = this.context.clock.monotonicMs();
    for (const job of [this.takeCurrent(), ...this.writes.splice(0), ...this.reads.splice(0)]) {
      if (!job) continue;
      job.queued = false;
      job.settle({ cause: "its bus closed" }, nowMs);
    }
    this.onWritesSent?.();
  }
}
