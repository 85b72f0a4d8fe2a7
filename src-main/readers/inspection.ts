import type { UserError } from "../../native-workers/base/errors.ts";
import { asRefusal } from "../base/refusals.ts";
import { summarise } from "../data/labels.ts";
import type { LabelledData } from "../data/types.ts";
import type { Found } from "./types.ts";

/** For `inspect`: the dataset and its summary, or else the reason why the files make none. */
type Outcome = Pick<Found, "summary" | "problem" | "data">;

export async function attempt(read: () => LabelledData | Promise<LabelledData>): Promise<Outcome> {
  try {
    const data = await read();
    return { data, summary: summarise(data), problem: null };
  } catch (error) {
    return refused(asRefusal(error));
  }
}

export function refused({ message, option }: UserError): Outcome {
  return { summary: null, problem: { message, option } };
}

/** For files that do not even open. Where an option is the cure, the form that holds it must still appear. */
export function refusedForOption(error: unknown): Outcome {
  if (!asRefusal(error).option) throw error;
  return refused(asRefusal(error));
}
