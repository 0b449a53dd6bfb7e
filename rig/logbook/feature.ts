import { z } from "zod";
import type { Rig } from "../rig.js";
import { logbookEvent, signEntry } from "./entries.js";

export function addLogbookCommands(rig: Rig): void {
  rig.commands.add("logbook", {
    args: z.record(z.string(), z.unknown()),
    run(owner, fields, by) {
      const nowMs = rig.clock.wallMs();
      const entry = signEntry(fields, by, nowMs);
      const { kind, severity, message } = logbookEvent(owner, entry, nowMs);
      rig.record(owner, kind, severity, message, entry);
      return entry;
    },
  });
}
