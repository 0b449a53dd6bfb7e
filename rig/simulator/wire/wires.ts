// PLACEHOLDER
import type { Site } from "../../../config/site.js";
import type { Clock } from "../../../drivers/clock.js";
import type { Transports } from "../../../drivers/hardware.js";
import type { Terminals } from "../terminals.js";

export interface WireFault {
  kind: "silent" | "late-reply" | "split-reply" | "exception" | "unplugged" | "board-reset" | "power-loss";
  delayMs?: number;
  code?: number;
}

/** The simulated buses of a site and the devices on them. */
export class SimulatedWires {
  constructor(
    readonly site: Site,
    readonly terminals: Terminals,
    readonly clock: Clock,
  ) {}

  /** For the virtual clock: no sockets and no promises. */
  inProcess(): Transports {
    throw new Error("Not built yet.");
  }

  /** Real Modbus and Firmata bytes, on free loopback ports. */
  async serve(): Promise<Transports> {
    throw new Error("Not built yet.");
  }

  /** `id` is a bus or a device. */
  setFault(_id: string, _fault: WireFault, _active: boolean): void {}

  async close(): Promise<void> {}
}
