import { defineNode } from "../node-base.js";
import { exchange } from "../requests.js";
import { isObject } from "../settings.js";

export const logbook = defineNode("windrig-logbook", (bound, { kind, text, author }) => {
  exchange<{ kind: string }>(bound, {
    request({ payload }) {
      const content = text || payload;
      if (typeof content !== "string" && !isObject(content)) {
        throw new Error("msg.payload must be the text, or an object with the entry's fields.");
      }
      const fields = isObject(content) ? content : { text: content };
      return { command: "logbook", args: { kind, ...(author && { author }), ...fields } };
    },
    describe: (entry, { bench }) => `${bench}: ${entry.kind} written`,
  });
});
