import { spawn } from "node:child_process";
import { once } from "node:events";
import mqtt from "mqtt";
import { onTestFinished, vi } from "vitest";
import { freePort } from "./free-port.js";
import { findProgram } from "./peers.js";
import { scratchFile } from "./scratch.js";

export const mosquitto = findProgram("mosquitto");

/** A Mosquitto on loopback that keeps nothing on disk. It is ended with the test. */
export async function startMosquitto(port?: number) {
  port ??= await freePort();
  const config = scratchFile("broker.conf", `listener ${port} 127.0.0.1\nallow_anonymous true\n`);
  const child = spawn(mosquitto, ["-c", config], { stdio: "ignore" });
  const exited = once(child, "exit");
  const kill = async () => {
    child.kill("SIGKILL");
    await exited;
  };
  onTestFinished(kill);
  const url = `mqtt://127.0.0.1:${port}`;
  await vi.waitFor(async () => (await mqtt.connectAsync(url, { reconnectPeriod: 0 }, false)).end(), 30_000);
  return { url, port, kill };
}
