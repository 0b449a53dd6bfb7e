import type { BoardChannel, ConnectBoard } from "../../../drivers/buses/board/connection.js";
import type { LinkEvents } from "../../../drivers/buses/link.js";
import type { ConnectModbus, Request } from "../../../drivers/buses/modbus/connection.js";
import type { Clock } from "../../../drivers/clock.js";
import type { Faults } from "./faults.js";
import type { SimulatedBoard, SimulatedLine } from "./simulated-buses.js";

const PWM_STEPS = 255;

/** Tells the link when the bus is unplugged, and each other time that its faults change. Returns what ends that. */
function watchPlug(faults: Faults, events: LinkEvents, onPlugged: () => void): () => void {
  const watcher = () => (faults.unplugged ? events.lost("it is unplugged") : onPlugged());
  faults.watchers.add(watcher);
  watcher();
  return () => faults.watchers.delete(watcher);
}

/** A line without bytes: a request is answered before `send` returns, unless a fault says otherwise. */
export function lineInProcess({ faults, units }: SimulatedLine, clock: Clock): ConnectModbus {
  return (events) => {
    let lateAnswer: unknown;
    const abandon = () => {
      if (lateAnswer !== undefined) clock.clearTimeout(lateAnswer);
      lateAnswer = undefined;
    };
    const answer = (request: Request, exception: number) =>
      events.answered(request, exception ? { cause: `Modbus exception ${exception}`, exception } : undefined);
    const answerLate = (request: Request, exception: number, delayMs: number) => {
      lateAnswer = clock.setTimeout(() => answer(request, exception), delayMs);
    };
    const unwatch = watchPlug(faults, events, events.opened);
    return {
      live: false,
      send(request) {
        abandon();
        const device = units.get(request.unit);
        if (!device || device.faults.deaf) return;
        const exception = device.serve(request);
        if (device.faults.delayMs > 0) answerLate(request, exception, device.faults.delayMs);
        else answer(request, exception);
      },
      close() {
        abandon();
        unwatch();
        return undefined;
      },
    };
  };
}

/** NaN from a converter that does not answer. */
function sourceOf(board: SimulatedBoard, { role, pin, i2cAddress = 0 }: BoardChannel) {
  const converter = board.converters.get(i2cAddress);
  const sources = {
    analog: () => board.source("A", pin),
    digital: () => board.source("D", pin),
    pulses: () => board.source("pulses", pin),
    switch: () => () => board.level(pin),
    duty: () => undefined,
    ads1115: () => () => (!converter || converter.faults.deaf ? Number.NaN : converter.inputs[pin]()),
  };
  return sources[role]();
}

/** A board without bytes. Its pulse input gives the exact frequency, where a real one counts. */
export function boardInProcess(board: SimulatedBoard, clock: Clock): ConnectBoard {
  const { faults } = board;
  return (channels, events) => {
    const sources = channels.map((channel) => sourceOf(board, channel));
    let state: "opening" | "open" | "closed" = "opening";
    const report = (channel: number, value: number) => {
      if (state !== "open") return;
      if (Number.isNaN(value)) events.unfit(channel, "no answer on the I²C pins");
      else events.report(channel, value);
    };
    const reportLate = (channel: number, value: number) =>
      clock.setTimeout(() => report(channel, value), faults.delayMs);
    const booted = () => state === "open" && !faults.deaf && events.restarted();
    if (!faults.unplugged) board.hostConnected();
    board.bootListeners.add(booted);
    const unwatch = watchPlug(faults, events, () => {
      if (state !== "opening" || faults.deaf) return;
      state = "open";
      events.opened();
    });
    return {
      ask(channel) {
        const source = sources[channel];
        if (!source || faults.deaf) return;
        if (faults.delayMs > 0) reportLate(channel, source());
        else report(channel, source());
      },
      ping() {
        if (!faults.deaf) events.heard();
      },
      write(channel, level) {
        if (!faults.deaf) board.drive(channels[channel].pin, Math.round(level * PWM_STEPS) / PWM_STEPS);
      },
      close() {
        state = "closed";
        board.bootListeners.delete(booted);
        unwatch();
        return undefined;
      },
    };
  };
}
