import type { DutyOutput } from "../../capabilities.js";
import type { Clock } from "../../clock.js";
import { HeldOutput } from "../held-output.js";
import type { Link } from "../link.js";
import type { Reading } from "../reading.js";
import type { BoardConnection } from "./connection.js";

/** A question that has gone unanswered for this long was lost. */
const LOST_ANSWER_MS = 1000;

/** A board's on/off output. Firmata's answers carry no id, so only one question about it is open at a time. */
export class BoardSwitch {
  readonly output: HeldOutput;
  private askedMs: number | undefined;
  private writtenSinceAsked = false;

  constructor(
    name: string,
    private readonly channel: number,
    readBack: Reading,
    private readonly link: Link<BoardConnection>,
    private readonly clock: Clock,
  ) {
    this.output = new HeldOutput(name, readBack, () => this.write());
  }

  ask(): void {
    const nowMs = this.clock.monotonicMs();
    if (this.askedMs !== undefined && nowMs - this.askedMs < LOST_ANSWER_MS) return;
    this.askedMs = nowMs;
    this.writtenSinceAsked = false;
    this.link.connection?.ask(this.channel);
  }

  /** Whether a report that has just come describes the output as it is now. If not, it is asked for again. */
  takeReport(): boolean {
    const outdated = this.writtenSinceAsked;
    this.askedMs = undefined;
    if (outdated) this.ask();
    return !outdated;
  }

  restore(): void {
    this.askedMs = undefined;
    this.output.held = false;
    if (this.output.wanted === undefined) this.ask();
    else this.write();
  }

  private write(): void {
    const { connection } = this.link;
    if (!connection) return;
    this.output.written(this.clock.monotonicMs());
    this.writtenSinceAsked = true;
    connection.write(this.channel, Number(this.output.wanted));
    this.ask();
  }
}

export class BoardDuty implements DutyOutput {
  private wanted: number | undefined;

  constructor(
    private readonly channel: number,
    private readonly link: Link<BoardConnection>,
  ) {}

  set(duty: number): void {
    this.wanted = Math.min(1, Math.max(0, duty || 0));
    this.restore();
  }

  restore(): void {
    if (this.wanted !== undefined) this.link.connection?.write(this.channel, this.wanted);
  }
}
