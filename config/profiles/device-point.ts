import type { DeviceConfig } from "../schema/buses.js";
import type { Profile, ProfilePoint } from "./schema.js";

export interface DevicePoint extends ProfilePoint {
  /** The range that the site file chose, and the code that the device must show for it. */
  range?: { name: string; code: number };
}

/** A point of a profile, scaled by the range that this device is set to. */
export function devicePoint(device: DeviceConfig, profile: Profile, name: string): DevicePoint {
  const point = profile.points[name];
  const rangeName = typeof device.range === "object" ? device.range[name] : device.range;
  if (point.rangeAddress === undefined || !rangeName || !Object.hasOwn(profile.ranges, rangeName))
    return point;
  const { code, ...scaling } = profile.ranges[rangeName];
  return { ...point, ...scaling, range: { name: rangeName, code } };
}
