import { existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import { UserError } from "../../api/support.ts";

/** Refuses, before any work is done, an --out that has no folder or would replace one of the command's own inputs. */
export function checkOut(out: string | undefined, inputs: string[]): void {
  if (out === undefined) return;
  if (!existsSync(dirname(out)))
    throw new UserError(`Cannot write ${out}: its folder does not exist. Create the folder, or choose another place.`);
  if (existsSync(out) && inputs.some((input) => existsSync(input) && realpathSync(input) === realpathSync(out)))
    throw new UserError(`Cannot write ${out}: this command reads that file. Give --out another name.`);
}
