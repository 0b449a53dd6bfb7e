// PLACEHOLDER
import type { Rig } from "../rig.js";

export function watchAnemometers(_rig: Rig): void {}
