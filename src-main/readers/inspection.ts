import { UserError } from "../../native-workers/base/errors.ts";
import { summarise } from "../data/labels.ts";
import type { Inspection, LabelledData } from "../data/types.ts";

/** For `inspect`: the dataset and its summary, or else the reason why the files make none. */
export async function attempt(
  read: () => LabelledData | Promise<LabelledData>,
): Promise<Pick<Inspection, "summary" | "problem"> & { data: LabelledData | null }> {
  try {
    const data = await read();
    return { data, summary: summarise(data), problem: null };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { data: null, summary: null, problem: problemOf(error) };
  }
}

export function problemOf({ message, option }: UserError): Inspection["problem"] {
  return { message, option };
}
