import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

const PATIENCE_MS = 120_000;
/** Linux counts CPU time for programs in hundredths of a second. */
const TICKS_PER_SECOND = 100;

const endings = [];

/** Runs when the line is over, however it ends; the latest first. */
export const onLineEnd = (end) => endings.push(end);

export async function endLine() {
  for (const end of endings.splice(0).reverse()) await end();
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "windrig-perf-"));
  onLineEnd(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a program that runs until the line is over. */
export function background([program, ...args], options = {}) {
  const child = spawn(program, args, options);
  let [printed, failure] = ["", undefined];
  const closed = new Promise((resolve) => child.on("close", resolve));
  child.on("error", (error) => (failure = error.message));
  child.on("exit", (status) => (failure = `${[program, ...args].join(" ")} exited with ${status}`));
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => (printed = (printed + text).slice(-4000)));
  onLineEnd(() => {
    child.kill();
    return closed;
  });
  return {
    child,
    /** Gives the first answer of `ask` that is not falsy, unless the program ends or takes too long. */
    async until(what, ask) {
      for (
        const deadline = Date.now() + PATIENCE_MS;
        !failure && Date.now() < deadline;
        await setTimeout(200)
      ) {
        const answer = await ask();
        if (answer) return answer;
      }
      throw new Error(`Waited in vain for ${what}. ${failure ?? ""}\n${printed}`);
    },
    /** So far, of all its threads, in user and kernel mode. */
    cpuSeconds() {
      const [userTicks, kernelTicks] = readFileSync(`/proc/${child.pid}/stat`, "utf8")
        .split(") ")[1]
        .split(" ")
        .slice(11, 13);
      return (Number(userTicks) + Number(kernelTicks)) / TICKS_PER_SECOND;
    },
  };
}
