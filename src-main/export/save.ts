import { join } from "node:path";
import { makeFolder } from "../base/storage-errors.ts";
import { writeWhole } from "../base/whole-files.ts";
import type { Exported } from "./types.ts";

/** Several files go into the folder `out`, whose other files stay, unless `out` is named as a zip. */
export function saveExport({ content, files }: Exported, out: string, partName?: string): void {
  if (!files || /\.zip$/i.test(out)) return writeWhole(out, content, partName);
  makeFolder(out);
  for (const { name, parts } of files) writeWhole(join(out, name), parts());
}
