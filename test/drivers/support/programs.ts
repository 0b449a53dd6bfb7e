import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { findProgram } from "../../support/peers.js";

/** Debian's packages belong to its own Python, which may not be the first on PATH. */
export const PYTHON = "/usr/bin/python3";
export const socat = findProgram("socat");
export const hasPymodbus = () =>
  spawnSync(PYTHON, ["-c", "import pymodbus.server, serial_asyncio"]).status === 0;

/** Runs a program until the test ends. Returns what ends it sooner. */
export function background(program, args) {
  const child = spawn(program, args, { stdio: ["ignore", "ignore", "ignore"] });
  const exited = once(child, "exit");
  const end = async () => {
    child.kill();
    await exited;
  };
  onTestFinished(end);
  return end;
}

const pty = (path) => `pty,raw,echo=0,link=${path}`;

/** A serial port at `path` whose far end is a socket or a second port. Returns what unplugs it. */
export async function serialPort(path, farEnd) {
  const far = typeof farEnd === "string" ? pty(farEnd) : `tcp:${farEnd.host}:${farEnd.port},nodelay`;
  const unplug = background(socat, [pty(path), far]);
  await expect
    .poll(() => [path, farEnd].every((end) => typeof end !== "string" || existsSync(end)))
    .toBe(true);
  return unplug;
}
