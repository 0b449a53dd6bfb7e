import { type Pulse, type Snapshot, SOCKET_EVENTS } from "../../protocol.js";
import { host } from "../host.js";
import { nowMs, site, takePulse, takeSnapshot } from "./store.js";

const RETRY_MS = 2000;
const TICK_MS = 1000;

/** Keeps the store filled for as long as the page is open. Resolves with the first snapshot. */
export function connect(): Promise<void> {
  const socket = host.$socket;
  socket.on<Pulse>(SOCKET_EVENTS.pulse, takePulse);
  // FlowFuse gives up after some minutes and reloads, which leaves a wall screen on the browser's error page.
  socket.off("disconnect");
  socket.on("disconnect", () => {
    site.pulseAtMs = Number.NEGATIVE_INFINITY;
  });
  void reconnectForever();
  setInterval(() => {
    nowMs.value = performance.now();
  }, TICK_MS);

  return new Promise((resolve) => {
    const askForSnapshot = () =>
      socket
        .emitWithAck<Snapshot>(SOCKET_EVENTS.snapshot)
        .then(takeSnapshot)
        // It fails only with the connection, and the next one asks again.
        .then(resolve, () => {});
    socket.on("connect", askForSnapshot);
    if (socket.connected) void askForSnapshot();
  });
}

async function reconnectForever(): Promise<void> {
  if (!host.$socket.connected) {
    const signal = AbortSignal.timeout(5 * RETRY_MS);
    const response = await fetch("/dashboard/_setup", { signal }).catch(() => undefined);
    if (response?.ok) host.$socket.connect();
    // The login has ended: a reload leads to the form.
    else if (response?.status === 401) location.reload();
  }
  setTimeout(reconnectForever, RETRY_MS);
}
