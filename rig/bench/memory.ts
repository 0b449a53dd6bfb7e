import { z } from "zod";
import { TIME_CLASSES } from "../../analysis/series/roles.js";
import type { BenchConfig } from "../../config/schema/bench.js";
import type { BenchMemory } from "../machines/bench-types.js";
import { TRIP_CAUSES } from "../mqtt/contract.js";

const savedSchema = z.object({
  trips: z.array(z.object({ cause: z.enum(TRIP_CAUSES), message: z.string() })),
  wantsToRun: z.boolean(),
  lockedOut: z.boolean(),
  bank: z.string(),
  reason: z.string().nullable(),
  idleClass: z.enum(TIME_CLASSES),
  /** Null while it is the bank's own, so that a change in the site file takes effect. */
  setPoint: z.number().nullable(),
});

/** Saved like any reason, so the doubt outlives restarts until a command replaces it. State files hold this text: keep it. */
const STATE_WAS_LOST = "its saved state was unreadable, so it may have been tripped";

export type SavedBench = BenchMemory & { setPoint: number | null };

/** Where a bench takes up after a restart. If what it saved cannot be trusted it stays safe, and says why. */
export function recall(config: BenchConfig, saved: unknown, stateWasLost: boolean): SavedBench {
  const [firstBank] = Object.keys(config.banks);
  const fresh: SavedBench = {
    trips: [],
    wantsToRun: config.restart.onBoot,
    lockedOut: false,
    bank: firstBank,
    reason: "not started yet",
    idleClass: "excluded",
    setPoint: null,
  };
  if (saved === undefined && !stateWasLost) return fresh;
  const memory = savedSchema.safeParse(saved).data;
  if (!memory) return { ...fresh, wantsToRun: false, reason: STATE_WAS_LOST };
  const { onBoot, afterPowerCut } = config.restart;
  const free = memory.trips.length === 0 && !memory.lockedOut && memory.reason !== STATE_WAS_LOST;
  return {
    ...memory,
    ...(!Object.hasOwn(config.banks, memory.bank) && { bank: firstBank, setPoint: null }),
    ...(memory.wantsToRun && { reason: "the controller restarted", idleClass: "excluded" }),
    wantsToRun: free && (onBoot || (afterPowerCut && memory.wantsToRun)),
  };
}
