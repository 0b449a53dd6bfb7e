import { requireLibrary } from "../stream.js";

const crc16: (bytes: Uint8Array) => number = requireLibrary("modbus-serial/utils/crc16.js");

export function hasRightCrc(frame: Buffer): boolean {
  return frame.readUInt16LE(frame.length - 2) === crc16(frame.subarray(0, -2));
}

export function withCrc(bytes: Buffer): Buffer {
  const frame = Buffer.concat([bytes], bytes.length + 2);
  frame.writeUInt16LE(crc16(bytes), bytes.length);
  return frame;
}
