// The dalvikvm command.
import { runProgram } from "./dalvikvm/program.js";
import { runCommand } from "./run-command.js";

runCommand("dalvikvm", async (args) => process.exit(await runProgram(args)));
