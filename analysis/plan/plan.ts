import { z } from "zod";
import { anemometerSchema } from "../anemometer/settings.js";
import { durationSchema } from "../duration/settings.js";
import { logbookEntrySchema } from "../logbook.js";
import { resourceSchema } from "../resource/settings.js";
import { scoreSchema } from "../score/settings.js";
import { screeningSchema } from "../screening/settings.js";
import { checkAgainst } from "../text/schema-issues.js";
import { budgetSchema } from "./budget.js";
import { exclusionSchema } from "./exclusions.js";
import { instant } from "./instant.js";
import { powerCurveSchema } from "./power-curve.js";
import { readingSchema } from "./reading.js";
import { reportDetailsSchema } from "./report.js";
import { turbineSchema } from "./turbine.js";

/** Everything an analysis needs besides the data. Each method keeps its own settings in a section. */
export const planSchema = z.strictObject({
  turbine: turbineSchema.prefault({}),
  reading: readingSchema.prefault({}),
  period: z.strictObject({ from: instant.optional(), to: instant.optional() }).prefault({}),
  /** The named set of thresholds; each method has its own names and its own default. */
  profile: z.string().optional(),
  /** A period with a smaller share of its samples is rejected. */
  minimumCoverage: z.number().min(0).max(1).default(0.9),
  screening: screeningSchema.prefault({}),
  logbook: z.array(logbookEntrySchema).default([]),
  exclusions: z.array(exclusionSchema).default([]),
  budget: budgetSchema.optional(),
  powerCurve: powerCurveSchema.prefault({}),
  duration: durationSchema.prefault({}),
  anemometer: anemometerSchema.prefault({}),
  resource: resourceSchema.prefault({}),
  score: scoreSchema.prefault({}),
  report: reportDetailsSchema.prefault({}),
});

export type Plan = z.output<typeof planSchema>;
export type PlanInput = z.input<typeof planSchema>;

/** The merged plans, checked, with every default filled in. */
export function resolvePlan(...layers: PlanInput[]): Plan {
  return checkAgainst(planSchema, mergePlans(...layers));
}

/** Lays each plan over the ones before it: sections merge key by key; a list or a budget's term is replaced whole. */
export function mergePlans(...layers: PlanInput[]): PlanInput {
  return layers.reduce<unknown>((under, over) => overlay(under, over, []), {}) as PlanInput;
}

function overlay(under: unknown, over: unknown, path: string[]): unknown {
  if (over === undefined) return under;
  const isBudgetTerm = path[0] === "budget" && path.length === 3;
  if (!isSection(under) || !isSection(over) || isBudgetTerm) return over;
  const keys = new Set([...Object.keys(under), ...Object.keys(over)]);
  return Object.fromEntries([...keys].map((key) => [key, overlay(under[key], over[key], [...path, key])]));
}

function isSection(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
