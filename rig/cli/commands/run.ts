import { type Command, Option } from "commander";
import { toPort } from "../flag-values.js";

export function addRun(program: Command): void {
  program
    .command("run")
    .description("run a site until Ctrl-C")
    .argument("[site.yaml]", "default: the simulated demo site")
    .option("--data <folder>", "default: windrig-data, beside the site file")
    .option("--mqtt-port <port>", "of the embedded broker (default: 1883; 0 takes a free one)", toPort)
    .option("--http-port <port>", "of the dashboard and the editor (default: 1880)", toPort)
    .option("--health-port <port>", "of /health and /metrics (default: a free one)", toPort)
    .addOption(
      new Option("--log-format <format>", "of the events on standard error")
        .choices(["text", "json"])
        .default("text"),
    )
    .option("--json", "print the addresses as one JSON document")
    .action(async (file, flags) => (await import("../results/run.js")).runSite(file, flags));
}
