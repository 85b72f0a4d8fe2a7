/** A dataset's original pictures are one file beside its samples: their files end to end, named by the SHA-256 of that. */
import { createHash } from "node:crypto";
import { closeSync, fsyncSync, openSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Originals } from "../../native-workers/base/samples.ts";
import { temporaryName } from "../base/whole-files.ts";
import { readOriginal } from "../data/originals.ts";
import { samplePath } from "./sample-files.ts";

export interface StagedOriginals {
  hash: string;
  staged: string;
  spans: Float64Array;
}

export function originalsPath(workspace: string, hash: string): string {
  return join(workspace, "samples", `${hash}.pictures`);
}

/** All the files that a dataset has in a workspace. */
export function filesOf(
  workspace: string,
  { hash, originals }: { hash: string; originals?: string | null },
): { path: string; hash: string; noun: string }[] {
  const samples = { path: samplePath(workspace, hash), hash, noun: "sample file" };
  if (!originals) return [samples];
  return [samples, { path: originalsPath(workspace, originals), hash: originals, noun: "picture file" }];
}

/** Writes under a temporary name in `scratch`; storing the dataset renames it into place. */
export async function stageOriginals(scratch: string, originals: Originals, count: number): Promise<StagedOriginals> {
  const [staged, hash, spans] = [join(scratch, temporaryName()), createHash("sha256"), new Float64Array(2 * count)];
  const file = openSync(staged, "w");
  try {
    for (let index = 0, start = 0; index < count; index++) {
      const bytes = await readOriginal(originals, index);
      writeFileSync(file, bytes);
      hash.update(bytes);
      spans.set([start, bytes.length], 2 * index);
      start += bytes.length;
    }
    fsyncSync(file);
  } catch (error) {
    rmSync(staged, { force: true });
    throw error;
  } finally {
    closeSync(file);
  }
  return { hash: hash.digest("hex"), staged, spans };
}
