// PLACEHOLDER
import type { Rig } from "../rig.js";

export function addCalibrations(_rig: Rig): void {}
