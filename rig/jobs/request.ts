import type { PlanInput } from "../../analysis/plan/plan.js";

/** What an analysis or a report is asked for, by the CLI, a flow or a running test. Plain data. */
export interface AnalysisRequest {
  /** One data folder, or logger files and folders of them, or curves. */
  sources: string[];
  /** Which bench of a data folder; not needed if it has only one. */
  bench?: string;
  /** Power-curve tables, for the resource and anemometer studies. */
  curves?: string[];
  /** Laid in order over what the source knows: the plan file, then the flags. */
  plans: PlanInput[];
}

/** Told how far a long job is, from 0 to 1. */
export type Progress = (share: number) => void;
