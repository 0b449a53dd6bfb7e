import type { Command } from "commander";
import { addRemoteFlags } from "../remote-flags.js";

const load = () => import("../results/procedure.js");

export function addProcedure(program: Command): void {
  const procedure = program
    .command("procedure")
    .description("run the safety-and-function test, or a procedure of your own");
  addRemoteFlags(procedure.command("run"))
    .description("run a procedure on a bench of a running site, and answer its prompts")
    .argument("<bench>")
    .argument("[procedure]", "a name, or a .yaml file", "safety-and-function")
    .option("--attended", "on a simulated bench, ask as on a real one")
    .action(async (bench, name, flags) => (await load()).runProcedure(bench, name, flags));
  procedure
    .command("check")
    .description("validate a procedure file")
    .argument("<file.yaml>")
    .action(async (file) => (await load()).checkProcedure(file));
}
