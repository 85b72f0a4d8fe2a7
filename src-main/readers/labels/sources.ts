import { fromFiles } from "./from-files.ts";
import { fromFolders } from "./from-folders.ts";
import { fromNames } from "./from-names.ts";
import { fromPeople } from "./from-people.ts";
import { fromSheets } from "./from-sheets.ts";
import type { LabelSource } from "./types.ts";

/** Where a file's class, person and group may be found. Of two fields that answer to one key, the earlier is meant. */
export const LABEL_SOURCES: LabelSource[] = [fromFiles, fromSheets, fromPeople, fromFolders, fromNames];
