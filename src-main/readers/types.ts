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
