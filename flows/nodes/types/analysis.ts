import { defineNode } from "../node-base.js";
import { exchange, periodOf } from "../requests.js";
import { numberIn, objectIn } from "../settings.js";

export const analysis = defineNode("windrig-analysis", (bound, { method, produce, language, days, plan }) => {
  const reporting = produce === "result" ? undefined : { format: produce, language: language || undefined };

  exchange<{ warnings: string[]; file?: string }>(bound, {
    request: (message) => ({
      command: reporting ? "report" : "analyze",
      args: {
        method,
        plan: objectIn(plan, message.plan, "plan"),
        ...reporting,
        ...periodOf(message, numberIn(days, 86_400)),
      },
    }),
    describe: ({ file, warnings }, { bench }) => file ?? `${bench}: done, warnings: ${warnings.length}`,
  });
});
