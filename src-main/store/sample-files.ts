/** A sample file is a dataset's 32-bit values, little-endian, named by their SHA-256. */
import { createHash } from "node:crypto";
import { closeSync, mkdirSync, openSync, readSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import { allocateSamples, type Samples } from "../../native-workers/base/samples.ts";
import { renameOver } from "../base/file-system.ts";
import { codeOf } from "../base/storage-errors.ts";
import { writeTemporary } from "../base/whole-files.ts";
import { bytesOf } from "../formats/arrays/npy-header.ts";

/** One read, write or hash update takes less than 2 GiB. */
const CHUNK_VALUES = 1 << 22;

export interface SampleFile extends Omit<Samples, "values"> {
  path: string;
  hash: string;
  /** The dataset's name, for messages. */
  dataset: string;
}

export function samplePath(workspace: string, hash: string): string {
  return join(workspace, "samples", `${hash}.f32`);
}

function chunksOf(values: Float32Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(values.length / CHUNK_VALUES) }, (_, chunk) =>
    bytesOf(values.subarray(chunk * CHUNK_VALUES, (chunk + 1) * CHUNK_VALUES)),
  );
}

/** Writes under a temporary name in `scratch`; storing the dataset renames it into place. */
export function stageSamples(scratch: string, values: Float32Array): { hash: string; staged: string } {
  const hash = createHash("sha256");
  for (const chunk of chunksOf(values)) hash.update(chunk);
  return { hash: hash.digest("hex"), staged: writeTemporary(scratch, chunksOf(values)) };
}

/** Gives a staged file its name in the workspace, which also mends a damaged one. */
export function placeFile(path: string, hash: string, staged: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    renameSync(staged, path);
  } catch {
    // On Windows, another run may be reading the same samples.
    if (verifySamples(path, hash) !== "whole") renameOver(staged, path);
  }
}

/** Whether the file is as its name says. It is read into `chunks`, then to its end. */
export function verifySamples(
  path: string,
  expected: string,
  chunks: Uint8Array[] = [],
): "whole" | "missing" | "altered" {
  let file: number;
  try {
    file = openSync(path, "r");
  } catch (error) {
    if (codeOf(error) === "ENOENT") return "missing";
    throw error;
  }
  try {
    const hash = createHash("sha256");
    const fill = (chunk: Uint8Array): number => {
      let filled = 0;
      for (let read = -1; read !== 0; filled += read) read = readSync(file, chunk, filled, chunk.length - filled, null);
      hash.update(chunk.subarray(0, filled));
      return filled;
    };
    const complete = chunks.every((chunk) => fill(chunk) === chunk.length);
    const spare = new Uint8Array(1 << 20);
    while (fill(spare) > 0);
    return complete && hash.digest("hex") === expected ? "whole" : "altered";
  } finally {
    closeSync(file);
  }
}

export function loadSamples({ path, hash, dataset, count, shape, origin, originals }: SampleFile): Samples {
  const samples = { ...allocateSamples(count, shape), origin, ...(originals && { originals }) };
  const state = verifySamples(path, hash, chunksOf(samples.values));
  if (state === "whole") return samples;
  throw new UserError(
    `The sample file of "${dataset}" is ${state} (${path}). Import the same files again, or restore it from a backup.`,
    "storage",
  );
}
