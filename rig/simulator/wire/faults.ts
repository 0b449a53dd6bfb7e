export interface WireFault {
  kind: "silent" | "late-reply" | "split-reply" | "exception" | "unplugged" | "board-reset" | "power-loss";
  delayMs?: number;
  code?: number;
}

const DEFAULT_DELAY_MS = 500;
const DEVICE_FAILURE = 4;

/** What is wrong with one bus or device. A device also suffers whatever its bus does. */
export class Faults {
  /** It neither hears nor answers. */
  deaf = false;
  unplugged = false;
  powered = true;
  splitsReplies = false;
  delayMs = 0;
  /** The Modbus exception that answers every request; 0 for none. */
  exception = 0;
  /** Runs after every change. */
  readonly watchers = new Set<() => void>();
  /** Runs when the outputs drop: on a reset, and when the power goes or comes. */
  onRestart: (() => void) | undefined;
  private readonly own = new Map<WireFault["kind"], WireFault>();
  private readonly devices: Faults[] = [];

  constructor(private readonly bus?: Faults) {
    bus?.devices.push(this);
  }

  set(fault: WireFault, active: boolean): void {
    if (active) this.own.set(fault.kind, fault);
    else this.own.delete(fault.kind);
    // A reset is over as soon as it has happened.
    for (const end of [...this.devices, this]) end.update(active && fault.kind === "board-reset");
  }

  private update(reset: boolean): void {
    const find = (kind: WireFault["kind"]) => this.own.get(kind) ?? this.bus?.own.get(kind);
    const wasPowered = this.powered;
    const [late, exception] = [find("late-reply"), find("exception")];
    this.powered = !find("power-loss");
    this.unplugged = find("unplugged") !== undefined;
    this.deaf = !this.powered || this.unplugged || find("silent") !== undefined;
    this.splitsReplies = find("split-reply") !== undefined;
    this.delayMs = late ? (late.delayMs ?? DEFAULT_DELAY_MS) : 0;
    this.exception = exception ? (exception.code ?? DEVICE_FAILURE) : 0;
    if (reset || this.powered !== wasPowered) this.onRestart?.();
    for (const watcher of [...this.watchers]) watcher();
  }
}
