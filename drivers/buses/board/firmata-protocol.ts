/** The parts of Firmata that firmata-io has no call for. */
export const SYSEX = { pinStateQuery: 0x6d, firmware: 0x79, frequency: 0x7d } as const;

/** ConfigurableFirmata's pulse counter. */
export const FREQUENCY = { pinMode: 0x10, start: 1, report: 2, risingEdge: 3 } as const;

/** A number from bytes of 7 bits, lowest first. */
export function fromSevenBits(bytes: readonly number[]): number {
  return bytes.reduceRight((value, byte) => value * 128 + byte, 0);
}

export function toSevenBits(value: number, length: number): number[] {
  return Array.from({ length }, (_, index) => Math.floor(value / 128 ** index) % 128);
}
