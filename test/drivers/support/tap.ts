import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** Puts itself between a bus and its endpoint, to record the bytes and to change them. */
export async function tap(transport) {
  const { endpoint } = transport;
  const wire = { chunks: [], connections: 0, toDevice: (bytes) => bytes, toHost: (bytes) => bytes };
  const sockets = [];
  const server = createServer({ noDelay: true }, (host) => {
    const device = connect({ ...endpoint, noDelay: true });
    wire.connections++;
    for (const [from, to, way] of [
      [host, device, "toDevice"],
      [device, host, "toHost"],
    ]) {
      sockets.push(from);
      from.on("error", () => {}).on("close", () => to.end());
      from.on("data", (bytes) => {
        wire.chunks.push({ way, bytes });
        to.write(wire[way](bytes));
      });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  transport.endpoint = { host: "127.0.0.1", port: server.address().port };
  /** What the host has sent since the last call, in hex. */
  const requests = () =>
    wire.chunks
      .splice(0)
      .filter(({ way }) => way === "toDevice")
      .map(({ bytes }) => bytes.toString("hex"));
  return Object.assign(wire, { requests });
}
