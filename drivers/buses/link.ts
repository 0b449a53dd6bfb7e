import { type Actor, createActor } from "xstate";
import type { BusContext } from "./bus.js";
import { linkMachine } from "./link-machine.js";
import { Presence } from "./presence.js";

export interface LinkEvents {
  opened(): void;
  lost(cause: string): void;
}

/** One attempt to reach a bus. It is never reopened, and it says nothing more once closed. */
export interface Connection {
  close(): Promise<void> | undefined;
}

interface LinkOwner<Open extends Connection> {
  connect(events: LinkEvents): Open;
  opened(): void;
  closed(): void;
}

export function causeOf(error: unknown): string {
  // modbus-serial's errors have a message without being Errors.
  const { message, code } = Object(error) as { message?: string; code?: string };
  return (message || code || String(error)).replace(/^Error: /, "").split("\n")[0];
}

/** Keeps one connection to a bus open, by the link statechart. */
export class Link<Open extends Connection> {
  readonly presence: Presence;
  /** Undefined unless it is open. */
  connection: Open | undefined;
  private attempt: Open | undefined;
  private closing: Promise<void> | undefined;
  private readonly actor: Actor<typeof linkMachine>;

  constructor(id: string, context: BusContext, owner: LinkOwner<Open>) {
    this.presence = new Presence(id, context);
    const events = { opened: () => this.actor.send({ type: "opened" }), lost: this.lose };
    this.actor = createActor(linkMachine, {
      clock: context.clock,
      input: {
        connect: () => {
          try {
            this.attempt = owner.connect(events);
          } catch (error) {
            this.lose(causeOf(error));
          }
        },
        useConnection: () => {
          this.connection = this.attempt;
          owner.opened();
        },
        disconnect: (cause) => {
          this.close();
          owner.closed();
          this.presence.failed(cause);
          this.presence.goOffline();
        },
      },
    });
  }

  start(): void {
    this.actor.start();
  }

  answered(nowMs: number): void {
    if (!this.presence.online) this.actor.send({ type: "answered" });
    this.presence.answered(nowMs);
  }

  readonly lose = (cause: string): void => this.actor.send({ type: "lost", cause });

  async stop(): Promise<void> {
    this.actor.stop();
    this.close();
    await this.closing;
  }

  private close(): void {
    const { attempt } = this;
    this.attempt = this.connection = undefined;
    if (attempt) this.closing = attempt.close();
  }
}
