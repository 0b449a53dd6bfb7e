import { join } from "node:path";
import { background } from "./background.mjs";

/** Starts device-server.mjs. `order` runs one of its ORDERS, and gives the result. */
export async function startDevices() {
  const server = background([process.execPath, join(import.meta.dirname, "device-server.mjs")], {
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  const answers = [];
  server.child.on("message", (answer) => answers.push({ answer }));
  const next = async () => (await server.until("the device server", () => answers.shift())).answer;
  return {
    port: await next(),
    order(name, argument) {
      server.child.send([name, argument]);
      return next();
    },
  };
}
