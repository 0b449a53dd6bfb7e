import type { EventEmitter } from "node:events";
import { requireLibrary } from "../stream.js";

type OnValue = (value: number) => void;

/** The part of johnny-five's IO plug-in interface that is used here. */
export interface BoardIo extends EventEmitter {
  MODES: Record<"INPUT" | "OUTPUT" | "ANALOG" | "PWM", number>;
  pins: ({ mode?: number; value?: number; state?: number; supportedModes: number[] } | undefined)[];
  normalize?(pin: number | string): number;
}

/** The part of johnny-five's Board that is used here. Its published types lack some of it. */
export interface FiveBoard<Io extends BoardIo = BoardIo> extends EventEmitter {
  io: Io;
  /** The highest count. */
  RESOLUTION: { ADC: number | null; PWM: number | null };
  pinMode(pin: number, mode: number): void;
  analogRead(pin: number, onValue: OnValue): void;
  digitalRead(pin: number, onValue: OnValue): void;
  digitalWrite(pin: number, level: number): void;
  analogWrite(pin: number, count: number): void;
  i2cConfig(options: { address: number }): void;
  i2cWrite(address: number, register: number, bytes: number[]): void;
  i2cReadOnce(address: number, register: number, length: number, onBytes: (bytes: number[]) => void): void;
  sysexCommand(message: number[]): void;
}

interface JohnnyFive {
  Board: { new <Io extends BoardIo>(options: { io: Io }): FiveBoard<Io>; cache: unknown[] };
}

export function loadJohnnyFive(): JohnnyFive {
  return requireLibrary("johnny-five");
}

/**
 * Only the Board is used. johnny-five's components cannot be torn down for a new connection, and its Sensor repeats
 * the last value of a board that has gone silent.
 */
export function createFiveBoard<Io extends BoardIo>(io: Io): FiveBoard<Io> {
  const { Board } = loadJohnnyFive();
  // By default it takes over stdin and ends the process on SIGINT, before the benches are braked.
  const options = { io, repl: false, sigint: false, debug: false };
  const board = new Board(options);
  // It would keep every board for ever.
  Board.cache.splice(Board.cache.indexOf(board), 1);
  return board;
}
