// PLACEHOLDER
import type { Rig } from "../rig.js";

export function addProcedures(_rig: Rig): void {}
