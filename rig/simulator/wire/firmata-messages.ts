import { toSevenBits } from "../../../drivers/buses/board/firmata-protocol.js";

export const START_SYSEX = 0xf0;
const END_SYSEX = 0xf7;
const LONGEST_MESSAGE_BYTES = 64;

/** With the command, by its upper four bits or by all eight. */
const MESSAGE_BYTES: Partial<Record<number, number>> = { 144: 3, 192: 2, 208: 2, 224: 3, 244: 3, 245: 3 };

export const sysex = (...bytes: number[]) => [START_SYSEX, ...bytes, END_SYSEX];

/** Firmata sends each 8-bit byte as two. */
export const widened = (bytes: Iterable<number>) => [...bytes].flatMap((byte) => toSevenBits(byte, 2));

/** Cuts what a host sends into messages. A sysex message comes without its last byte. */
export function messageReader(onMessage: (message: number[]) => void): (bytes: Buffer) => void {
  let message: number[] = [];
  return (bytes) => {
    for (const byte of bytes) {
      const endsSysex = byte === END_SYSEX && message[0] === START_SYSEX;
      if (byte < 0x80) {
        if (message.length > 0 && message.length < LONGEST_MESSAGE_BYTES) message.push(byte);
      } else if (!endsSysex) message = [byte];
      const [command] = message;
      const length = MESSAGE_BYTES[command < START_SYSEX ? command & 0xf0 : command] ?? 1;
      if (command === START_SYSEX ? endsSysex : message.length === length) onMessage(message.splice(0));
    }
  };
}
