import type { Quantity } from "../../analysis/series/roles.js";
import type { ChannelConfig } from "../../config/schema/channel.js";
import type { Site } from "../../config/site.js";
import { channelEntries } from "../../config/wiring.js";
import type { Hardware, Input, Quality } from "../../drivers/capabilities.js";
import type { Clock } from "../../drivers/clock.js";
import {
  type ChannelEquation,
  channelEquation,
  measuredValue,
  signalOf,
} from "../../drivers/sensors/channel-equation.js";
import { FedInput } from "./fed-input.js";

/** Read at the site's sample rate; the rest once a second. */
const FAST_QUANTITIES: ReadonlySet<string> = new Set(["voltage", "current", "rotor_speed"]);

export function readHz(site: Site, quantity: string): number {
  return FAST_QUANTITIES.has(quantity) ? site.site.sampleHz : 1;
}

export interface Sources {
  site: Site;
  hardware: Hardware;
  clock: Clock;
}

export type Channels = Partial<Record<Quantity, Channel>>;

/** One instrument of a bench or a mast. Its values are NaN unless its quality is good. */
export class Channel {
  /** What the sensor's equation gives. This is what the log keeps. */
  raw = Number.NaN;
  /** With the calibration in force. */
  value = Number.NaN;
  quality: Quality = "stale";
  /** Maps `raw` to `value`. */
  calibrate: (raw: number) => number = (raw) => raw;
  readonly input: Input;
  private readonly equation: ChannelEquation;
  private readonly constants: Record<string, number>;
  private readonly supplyVolts: (() => number) | undefined;

  constructor(
    readonly owner: string,
    readonly quantity: Quantity,
    readonly config: ChannelConfig,
    { site, hardware, clock }: Sources,
    onReading?: () => void,
  ) {
    const { input, supply, externalSeconds = 0 } = config;
    const hz = readHz(site, quantity);
    this.input = input ? hardware.input(input, hz, onReading) : new FedInput(clock, externalSeconds * 1000);
    this.equation = channelEquation(config, input ? site.points[input] : {});
    this.constants = { ...this.equation.constants };
    if (supply) {
      const supplyInput = hardware.input(supply.input, hz);
      this.supplyVolts = () => signalOf(supplyInput.value, site.points[supply.input]) / supply.ratio;
    }
  }

  refresh(): void {
    const { equation, constants } = this;
    if (this.supplyVolts) constants.supplyVolts = this.supplyVolts();
    this.raw = measuredValue(equation, this.input.value, constants);
    const good = !Number.isNaN(this.raw);
    this.value = good ? this.calibrate(this.raw) : Number.NaN;
    this.quality = good ? "good" : this.input.quality === "stale" ? "stale" : "invalid";
  }
}

/** `onFastReading` runs as soon as a new voltage, current or rotor speed has come in. */
export function createChannels(
  owner: string,
  configs: Partial<Record<Quantity, ChannelConfig>>,
  sources: Sources,
  onFastReading?: () => void,
): Channels {
  return Object.fromEntries(
    channelEntries(configs).map(([quantity, config]) => [
      quantity,
      new Channel(
        owner,
        quantity,
        config,
        sources,
        FAST_QUANTITIES.has(quantity) ? onFastReading : undefined,
      ),
    ]),
  );
}
