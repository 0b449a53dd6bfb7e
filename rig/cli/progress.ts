// PLACEHOLDER
import type { Progress } from "../jobs/request.js";

/** Shows a bar on standard error while long work runs. */
export function withProgress<Result>(
  _label: string,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  return work(() => {});
}
