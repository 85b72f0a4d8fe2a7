import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { isSameFile } from "../../base/file-system.ts";
import { UserError } from "../../api/support.ts";

/** Refuses, before any work is done, an --out that has no folder. */
export function checkOut(out: string | undefined): void {
  if (out !== undefined && !existsSync(dirname(out)))
    throw new UserError(`Cannot write ${out}: its folder does not exist. Create the folder, or choose another place.`);
}

/** Refuses an --out that would replace a file that any other of the command's words or flags names. */
export function protectInputs(flags: Record<string, unknown>, words: unknown[]): void {
  const { out } = flags;
  if (typeof out !== "string") return;
  const values = Object.entries(flags).flatMap(([key, value]) =>
    ["out", "name", "format"].includes(key) ? [] : value,
  );
  if ([...words.flat(), ...values].some((input) => typeof input === "string" && isSameFile(input, out)))
    throw new UserError(`Cannot write ${out}: this command reads that file. Give --out another name.`);
}
