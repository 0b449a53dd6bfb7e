import { defineNode } from "../node-base.js";
import { exchange } from "../requests.js";
import { textIn } from "../settings.js";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export const feed = defineNode("windrig-feed", (bound, { channel }) => {
  exchange(bound, {
    request: (message) => ({
      command: "feed",
      args: { channel: textIn(channel, message.channel, "channel"), value: readingOf(message.payload) },
    }),
    describe: (_result, { bench, args }) => `${bench}: ${args?.value}`,
  });
});

/** Number() alone would log null, "" or false as a reading of zero. */
function readingOf(payload: unknown): number {
  const value = typeof payload === "string" && DECIMAL.test(payload.trim()) ? Number(payload) : payload;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new Error("msg.payload must be a number like 21.5, in the channel's unit.");
}
