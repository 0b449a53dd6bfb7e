// The entry point that package.json declares to Node-RED.
import type { NodeAPI } from "node-red";
import { addEditorRoutes } from "./editor-routes.js";
import { registerSite } from "./site.js";
import { analysis } from "./types/analysis.js";
import { backup } from "./types/backup.js";
import { command } from "./types/command.js";
import { events } from "./types/events.js";
import { feed } from "./types/feed.js";
import { history } from "./types/history.js";
import { logbook } from "./types/logbook.js";
import { state } from "./types/state.js";
import { telemetry } from "./types/telemetry.js";
import { testProgress } from "./types/test-progress.js";

const NODES = [telemetry, state, events, testProgress, command, history, analysis, backup, logbook, feed];

export default function registerPalette(RED: NodeAPI): void {
  for (const register of [registerSite, ...NODES, addEditorRoutes]) register(RED);
}
