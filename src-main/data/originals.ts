/** The pictures that samples were made from. A pretrained network sees these, whatever size and colour were chosen. */
import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { parse } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import type { Originals, Shape } from "../../native-workers/base/samples.ts";
import { codeOf } from "../base/storage-errors.ts";
import { hashOfFile } from "../base/whole-files.ts";

/** A larger file is kept as a copy of `COPY_SIZE`, which is what the usual backbones take. */
export const LARGEST_ORIGINAL = 512 << 10;
export const COPY_SIZE: Shape = [224, 224];

function lostOriginals(path: string): UserError {
  const cure = "Import the same files again, or restore it from a backup";
  return new UserError(`The file of the dataset's pictures is missing or altered (${path}). ${cure}.`, "storage");
}

/** A stored file is named by its hash. */
export async function verifyOriginals(originals: Originals): Promise<void> {
  if ("read" in originals) return;
  const { path } = originals;
  if (!existsSync(path) || (await hashOfFile(path)) !== parse(path).name) throw lostOriginals(path);
}

/** One picture's file. */
export async function readOriginal(originals: Originals, index: number): Promise<Uint8Array> {
  if ("read" in originals) return originals.read(index);
  const [start, length] = originals.spans.subarray(2 * index);
  const bytes = new Uint8Array(length);
  let file: number | undefined;
  try {
    file = openSync(originals.path, "r");
    if (readSync(file, bytes, 0, length, start) === length) return bytes;
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
  throw lostOriginals(originals.path);
}
