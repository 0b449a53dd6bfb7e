import type { Command } from "commander";
import { addRemoteFlags, type RemoteFlags, withRemoteSite } from "../remote-flags.js";

export function addStatus(program: Command): void {
  addRemoteFlags(program.command("status"))
    .description("show the benches, alarms and devices of a running site")
    .action(async (flags: RemoteFlags) => {
      const { showStatus } = await import("../results/status.js");
      await withRemoteSite(flags, (site) => showStatus(site, flags.json));
    });
}
