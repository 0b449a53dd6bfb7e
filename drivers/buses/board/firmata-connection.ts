import { EventEmitter } from "node:events";
import type { BoardConfig } from "../../../config/schema/buses.js";
import type { Clock } from "../../clock.js";
import { causeOf } from "../link.js";
import { requireLibrary, streamOpener } from "../stream.js";
import type { Endpoint } from "../transports.js";
import type { ConnectBoard } from "./connection.js";
import { type FirmataIo, FirmataPins } from "./firmata-pins.js";
import { SYSEX } from "./firmata-protocol.js";
import { createFiveBoard, loadJohnnyFive } from "./five.js";

const FIRMWARE_QUERY = Buffer.of(0xf0, SYSEX.firmware, 0xf7);
const GREETING = Buffer.concat([Buffer.of(0xf9), FIRMWARE_QUERY]);
/** Opening a serial port starts an Uno's bootloader, which must not be spoken to. */
const BOOTLOADER_MS = 2500;
const GREET_AGAIN_MS = 1000;

/** What firmata-io is given in place of the port, so that all that it does with a byte runs under our guard. */
class GuardedTransport extends EventEmitter {
  constructor(public write: (bytes: Buffer, done?: () => void) => void) {
    super();
  }
}

function addressOf(config: BoardConfig) {
  if (config.type === "gpio") throw new Error("A gpio board has no wire.");
  const { host, port, path = "", baudRate } = config;
  return host === undefined ? { path, baudRate } : { host, port };
}

/** A Firmata board by johnny-five, on a serial port or TCP. Each connection has objects of its own. */
export function firmataOverWire(config: BoardConfig, clock: Clock, endpoint?: Endpoint): ConnectBoard {
  loadJohnnyFive();
  const Firmata: new (transport: GuardedTransport) => FirmataIo =
    requireLibrary("firmata-io")(GuardedTransport);
  const address = endpoint ?? addressOf(config);
  const openStream = streamOpener(address, clock);

  return (channels, events) => {
    let pins: FirmataPins | undefined;
    let greeting: unknown;
    let closed = false;
    const greet = () => {
      if (io.versionReceived) return;
      transport.write(GREETING);
      greeting = clock.setTimeout(greet, GREET_AGAIN_MS);
    };
    const { stream, close } = openStream({
      lost: events.lost,
      opened() {
        greeting = clock.setTimeout(greet, "path" in address ? BOOTLOADER_MS : 0);
      },
    });
    const transport = new GuardedTransport((bytes, done) => closed || stream.write(bytes, done));
    const io = new Firmata(transport);
    clearTimeout(io.reportVersionTimeoutId);
    stream.on("data", (bytes: Buffer) => {
      try {
        transport.emit("data", bytes);
      } catch (error) {
        io.buffer.length = 0;
        events.troubled(`a message could not be handled: ${causeOf(error)}`);
      }
    });

    io.once("ready", () => {
      const board = createFiveBoard(io);
      board.on("error", (error) => closed || events.lost(causeOf(error)));
      const ready = new FirmataPins(board, channels, config.adcBits, events, clock);
      ready.learnOutputs(() => {
        // Nobody asks for the version from here on, so only a board that starts afresh sends it.
        io.on("reportversion", events.restarted);
        io.on("queryfirmware", events.heard);
        pins = ready;
        pins.start();
        events.opened();
      });
    });

    return {
      ask: (channel) => pins?.ask(channel),
      write: (channel, level) => pins?.write(channel, level),
      ping: () => transport.write(FIRMWARE_QUERY),
      close() {
        closed = true;
        clock.clearTimeout(greeting);
        pins?.close();
        transport.removeAllListeners();
        // firmata-io keeps for ever each board that has used I²C. Leave it nothing to hold on to.
        for (const key of io.eventNames()) io.removeAllListeners(key);
        io.transport = { write() {} };
        io.pins = [];
        return close();
      },
    };
  };
}
