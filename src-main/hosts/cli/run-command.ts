import { CommanderError } from "commander";
import { flagOf, toFailure } from "../../api/support.ts";
import type { Reason } from "../../api/types.ts";
import { createProgram } from "./program.ts";
import { printable } from "./text.ts";

const BAD_INPUT: Reason[] = ["bad-input", "ambiguous", "limit", "not-found", "conflict"];

/** Does what the process's arguments ask, and turns a failure into a message and an exit status. */
export async function runCommand(): Promise<void> {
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
}
