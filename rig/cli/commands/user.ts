import { type Command, Option } from "commander";

const work = () => import("../user.js");

export function addUser(program: Command): void {
  const user = program.command("user").description("manage who may watch, command and edit a site");
  const subcommand = (usage: string, description: string) =>
    user
      .command(usage)
      .description(description)
      .option(
        "--credentials <file>",
        "the file that the site's access.credentials names",
        "credentials.yaml",
      );
  const role = () => new Option("--role <role>", "a viewer cannot command").choices(["viewer", "operator"]);

  subcommand("add <name>", "add a user; asks for the password, or reads it from standard input")
    .addOption(role().default("viewer"))
    .option("--editor", "may use the flow editor")
    .action(async (name, flags) => (await work()).addAccount(name, flags));

  subcommand("change <name>", "change a user's rights or password")
    .addOption(role())
    .option("--editor", "may use the flow editor")
    .option("--no-editor", "may not")
    .option("--password", "ask for a new password, or read it from standard input")
    .action(async (name, flags) => (await work()).changeAccount(name, flags));

  subcommand("remove <name>", "remove a user and end their sessions").action(async (name, flags) =>
    (await work()).removeAccount(name, flags),
  );

  subcommand("list", "list the users")
    .option("--json", "print JSON")
    .action(async (flags) => (await work()).listAccounts(flags));
}
