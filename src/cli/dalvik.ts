// The `dalvik` command, the home of the tools that the original does not have.
import { Command, CommanderError } from "commander";
import { SUBCOMMANDS } from "./commands/table.js";
import { UsageError, runCommand } from "./run-command.js";
import { VERSION } from "./version.js";

runCommand("dalvik", async (args) => {
  const program = new Command("dalvik")
    .description("Inspect, check and call the code in DEX, JAR and APK files.")
    .version(VERSION)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "dalvik:")) })
    .exitOverride();
  const named = args[0] === "help" ? args[1] : args[0];
  for (const { name, summary, load } of SUBCOMMANDS) {
    const command = program.command(name).description(summary);
    if (name === named) (await load()).define(command);
  }
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has already printed the help or the complaint.
    process.exitCode = error.exitCode === 0 ? 0 : UsageError.EXIT_CODE;
  }
});
