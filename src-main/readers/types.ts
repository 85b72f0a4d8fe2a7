import { UserError } from "../../native-workers/base/errors.ts";
import { asRefusal } from "../base/refusals.ts";
import { summarise } from "../data/labels.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { Inspection, LabelledData, Preparation, Progress, SourceKind, UnlabelledData } from "../data/types.ts";
import type { InputFile } from "../formats/bytes/files.ts";

/** With `data`, the checks that need the samples, such as that for duplicates, show in the inspection too. */
export type Found = Omit<Inspection, "name"> & { data?: LabelledData };

/** One family of inputs. `inspect`, `read` and `readNew` share their guesses, so that they always agree. */
export interface Source {
  kind: SourceKind;
  /** Whether these files are this family's. Looks at names and first bytes only. */
  claims(files: InputFile[], options: ReadOptions): boolean;
  inspect(files: InputFile[], options: ReadOptions, progress: Progress): Promise<Found>;
  read(files: InputFile[], options: ReadOptions, progress: Progress): Promise<LabelledData>;
  /** `preparation` may be another family's, as when a model trained on an array meets a picture. */
  readNew(
    files: InputFile[],
    preparation: Preparation,
    options: ReadOptions,
    progress: Progress,
  ): Promise<UnlabelledData>;
}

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
