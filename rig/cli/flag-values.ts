import { InvalidArgumentError } from "commander";

export function toNumber(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError("It needs a number, with a decimal point.");
  return value;
}

/** For a flag that repeats. */
export function toList(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** For a flag that repeats as KEY=VALUE. */
export function toPairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const split = text.indexOf("=");
  if (split < 1) throw new InvalidArgumentError("It needs the form NAME=VALUE.");
  return { ...earlier, [text.slice(0, split).trim()]: text.slice(split + 1).trim() };
}

export function toPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("It needs a port number, up to 65535.");
}
