import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../../dist/rig/cli/main.js", import.meta.url));

/** Runs the built command to its end. */
export function windrig(...args: string[]) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [BIN, ...args], { maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? 1) : 0, stdout, stderr }),
    );
  });
}

/** The JSON result of a command that must succeed. */
export async function windrigJson(...args: string[]) {
  const { status, stdout, stderr } = await windrig(...args, "--json");
  if (status !== 0) throw new Error(`windrig ${args.join(" ")} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}
