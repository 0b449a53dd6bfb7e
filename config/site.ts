import type { Point } from "./point.js";
import type { Profile } from "./profiles/schema.js";
import type { SiteSettings } from "./schema/site.js";

/** A site file that has passed its checks. */
export interface Site extends SiteSettings {
  /** Where the site file is; its relative paths start here. */
  folder: string;
  /** Every address that the benches and masts use. */
  points: Record<string, Point>;
  /** By device id. */
  profiles: Record<string, Profile>;
}

export function endsInSimulator(site: Site, address: string): boolean {
  return site.buses[site.points[address].bus].simulated;
}
