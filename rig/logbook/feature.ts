// PLACEHOLDER
import type { Rig } from "../rig.js";

export function addLogbookCommands(_rig: Rig): void {}
