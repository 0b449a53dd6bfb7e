import { type Command, Option } from "commander";

export function addCommissioning(program: Command): void {
  program
    .command("init")
    .description("write a commented site file, credentials and a systemd unit")
    .argument("<folder>")
    .addOption(
      new Option("--example <name>", "the site to start from")
        .choices(["starter", "arduino", "rs485", "mixed"])
        .default("starter"),
    )
    .option("--json", "print one JSON document")
    .action(async (folder, flags) => (await import("../results/init.js")).runInit(folder, flags));
  program
    .command("check")
    .description("validate a site file, and its wiring and sizing")
    .argument("<site.yaml>")
    .option(
      "--probe",
      "also read each device once; it writes no output, but an Arduino restarts when its port opens",
    )
    .option("--json", "print one JSON document")
    .action(async (file, flags) => (await import("../results/check.js")).runCheck(file, flags));
}
