import { InputError } from "../../../analysis/input-error.js";
import type { Site } from "../../../config/site.js";
import { loadAccess } from "../../access/access.js";
import { reviewSite } from "../../commissioning/review.js";
import { printResult, printWarnings } from "../output.js";

/** A warning only: a site file is often checked away from the computer that holds its secrets. */
function accessWarnings(site: Site): string[] {
  try {
    loadAccess(site);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`it will not run until this is mended. ${error.message}`];
  }
}

function summary({ site, benches, masts, buses, devices }: Site): string {
  const count = (section: object, one: string, many: string) => {
    const { length } = Object.keys(section);
    return `${length} ${length === 1 ? one : many}`;
  };
  const parts = [
    count(benches, "bench", "benches"),
    count(masts, "mast", "masts"),
    count(buses, "bus", "buses"),
    count(devices, "device", "devices"),
  ];
  return `Site ${site.id} is valid: ${parts.join(", ")}.`;
}

export async function runCheck(file: string, flags: { probe?: boolean; json?: boolean }): Promise<void> {
  const { site, clashes, faults, advice } = reviewSite(file);
  const errors = [...clashes, ...faults];
  const warnings = [...advice, ...accessWarnings(site)];
  printWarnings(warnings);
  const result = { site: site.site.id, valid: errors.length === 0, errors, warnings };
  if (flags.json || result.valid) printResult(flags.json, result, () => summary(site));
  if (!result.valid) throw new InputError(errors.join("\n"));
}
