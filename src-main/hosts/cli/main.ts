import { CommanderError } from "commander";
import { flagOf, toFailure } from "../../api/support.ts";
import type { Reason } from "../../api/types.ts";
import { createProgram } from "./program.ts";
import { printable } from "./terminal.ts";

const BAD_INPUT: Reason[] = ["bad-input", "ambiguous", "limit", "not-found", "conflict"];

if (process.env.HLSMM_LAUNCHED) {
  delete process.env.HLSMM_LAUNCHED;
  // Whoever kills the launcher means to kill this.
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.channel?.unref();
}
// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => undefined);

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const { reason, message, option } = toFailure(error);
    const flag = option === undefined || message.includes(flagOf(option)) ? "" : ` (See ${flagOf(option)}.)`;
    process.stderr.write(`${reason === "cancelled" ? "" : "Error: "}${printable(message)}${flag}\n`);
    process.exitCode = BAD_INPUT.includes(reason) ? 2 : 1;
  }
}
