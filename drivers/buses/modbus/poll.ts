import type { DevicePoint } from "../../../config/profiles/device-point.js";
import { planReads, type Span } from "../../../config/profiles/read-plan.js";
import type { Profile } from "../../../config/profiles/schema.js";
import { Decoder } from "../../devices/decode.js";
import { Cadence, type Reading } from "../reading.js";
import type { Request } from "./connection.js";

/** A point that someone reads. */
export interface Demand {
  point: DevicePoint;
  hz: number;
  reading: Reading;
  onReading?: () => void;
  /** While this gives false, the point reads as invalid. */
  isUsable?: () => boolean;
}

/** One read, repeated at one rate, and the readings that it refreshes. */
export class Poll {
  readonly request: Request;
  /** The device answered it with an exception the last time. */
  refused = false;
  private readonly slots: { decoder: Decoder; reading: Reading; isUsable: Demand["isUsable"] }[];
  private readonly listeners: (() => void)[];

  constructor(
    unit: number,
    { function: code, address, count, items }: Span & { items: Demand[] },
    readonly cadence: Cadence,
  ) {
    this.request = { unit, function: code, address, data: new Uint16Array(count) };
    this.slots = items.map(({ point, reading, isUsable }) => ({
      decoder: new Decoder(point, address),
      reading,
      isUsable,
    }));
    this.listeners = [...new Set(items.flatMap(({ onReading }) => onReading ?? []))];
  }

  deliver(nowMs: number): void {
    const { data } = this.request;
    for (const { decoder, reading, isUsable } of this.slots) {
      reading.accept(!isUsable || isUsable() ? decoder.decode(data) : Number.NaN, nowMs);
    }
    for (const listener of this.listeners) listener();
  }

  expire(): void {
    for (const { reading } of this.slots) reading.expire();
  }
}

/** The fewest polls that serve the demands: neighbours that are read at one rate share a request. */
export function planPolls(unit: number, profile: Profile, demands: Demand[], sampleHz: number): Poll[] {
  const rateOf = ({ hz }: Demand) => Math.min(hz, sampleHz);
  return [...new Set(demands.map(rateOf))].flatMap((hz) => {
    const atThisRate = demands.filter((demand) => rateOf(demand) === hz);
    return planReads(profile, atThisRate).map((read) => new Poll(unit, read, new Cadence(hz, sampleHz)));
  });
}
