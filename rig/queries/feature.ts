// PLACEHOLDER
import type { Rig } from "../rig.js";

export function addQueries(_rig: Rig): void {}
