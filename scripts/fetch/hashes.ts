import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";

/** The samples, labels and groups of an NPZ file, without the headers. */
function arraysIn(npz: Uint8Array): Uint8Array {
  const members = Object.entries(unzipSync(npz, { filter: ({ name }) => /^(X|y|group)[._]/.test(name) }));
  members.sort(([a], [b]) => (a < b ? -1 : 1));
  return Buffer.concat(members.map(([, npy]) => npy.subarray(10 + npy[8] + 256 * npy[9])));
}

/** Git's id for a file's content, by which a repository can be asked for it. For an archive, of what it holds. */
export function hashOf(path: string, bytes: Uint8Array): string {
  const content = path.endsWith(".npz") ? arraysIn(bytes) : path.endsWith(".gz") ? gunzipSync(bytes) : bytes;
  return createHash("sha1").update(`blob ${content.length}\0`).update(content).digest("hex");
}

/** The rows of a table in this folder. */
export function rowsOf(name: string): string[][] {
  const lines = readFileSync(join(import.meta.dirname, name), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => line.split("\t"));
}

/** Every file that the manual's figures were measured on, by its path in the data folder. */
export const HASHES = new Map(rowsOf("hashes.tsv").map(([hash, path]) => [path, hash]));
