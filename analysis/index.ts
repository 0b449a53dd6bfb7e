export type { Dataset, Provenance } from "./dataset.js";
export { InputError } from "./input-error.js";
export type { LogbookEntry } from "./logbook.js";
export { type Plan, type PlanInput, resolvePlan } from "./plan/plan.js";
export { type Quantity, type Role, type TimeClass, UNITS } from "./series/roles.js";
export type { Channel, Series } from "./series/series.js";
