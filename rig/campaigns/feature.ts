// PLACEHOLDER
import type { Rig } from "../rig.js";

export function addCampaigns(_rig: Rig): void {}
