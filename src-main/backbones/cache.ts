/**
 * Embeddings on disk, shared by every workspace and process: a file for each backbone and picture, named by a hash of
 * both. Nothing is locked, as whoever writes a file writes the same values.
 */
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as zlib from "node:zlib";
import type { Backbone } from "../../native-workers/features/backbone.ts";
import { userDataPath } from "../base/installation.ts";
import { codeOf } from "../base/storage-errors.ts";
import { bytesOf } from "../formats/arrays/npy-header.ts";
import { hashOf } from "./installed.ts";

/** Raise it when the same picture and backbone come to give other values. */
const REVISION = 1;
const USUAL_GIGABYTES = 4;
const [SHARD, ENTRY] = [/^[0-9a-f]{2}$/, /^[0-9a-f]{62}\.f32$/];

export interface CacheState {
  folder: string;
  pictures: number;
  bytes: number;
  mostBytes: number;
}

function cacheFolder(): string {
  return resolve(process.env.HLSMM_CACHE || userDataPath("feature-cache"));
}

function mostBytes(): number {
  const gigabytes = Number.parseFloat(process.env.HLSMM_CACHE_GB ?? "");
  return 1e9 * (gigabytes >= 0 ? gigabytes : USUAL_GIGABYTES);
}

/** A cache that is full, read-only or being cleared costs time, and nothing else. */
function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (codeOf(error)) return undefined;
    throw error;
  }
}

export function cachePath({ hash, input, mean, deviation }: Backbone, picture: Uint8Array): string {
  const key = hashOf(Buffer.from(JSON.stringify([REVISION, hash, input, mean, deviation, hashOf(picture)])));
  return join(cacheFolder(), key.slice(0, 2), `${key.slice(2)}.f32`);
}

/** Null unless the file holds `length` values under its checksum, which one that a kill cut short does not. */
export function readCached(path: string, length: number): Float32Array | null {
  const bytes = ifPossible(() => fs.readFileSync(path));
  if (bytes?.length !== 4 * length + 4 || zlib.crc32(bytes.subarray(4)) !== bytes.readUInt32LE(0)) return null;
  ifPossible(() => fs.utimesSync(path, new Date(), new Date()));
  return new Float32Array(new Uint8Array(bytes.subarray(4)).buffer);
}

export function writeCached(path: string, embedding: Float32Array): void {
  const bytes = Buffer.concat([new Uint8Array(4), bytesOf(embedding)]);
  bytes.writeUInt32LE(zlib.crc32(bytes.subarray(4)));
  ifPossible(() => {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    fs.writeFileSync(path, bytes);
  });
}

/** Only files with names of ours, in case the folder is one that holds other things. */
function entries(): { path: string; bytes: number; used: number }[] {
  const within = (folder: string, pattern: RegExp): string[] =>
    (ifPossible(() => fs.readdirSync(folder)) ?? []).flatMap((name) => (pattern.test(name) ? join(folder, name) : []));
  return within(cacheFolder(), SHARD)
    .flatMap((shard) => within(shard, ENTRY))
    .flatMap((path) => {
      const file = ifPossible(() => fs.statSync(path));
      return file ? [{ path, bytes: file.size, used: file.mtimeMs }] : [];
    });
}

/** Removes those that have gone unused the longest, until the rest fit. */
export function trimCache(room: number = mostBytes()): void {
  let total = 0;
  for (const { path, bytes } of entries().sort((first, second) => second.used - first.used)) {
    total += bytes;
    if (total > room || room === 0) ifPossible(() => fs.rmSync(path));
  }
}

export function cacheState(): CacheState {
  const all = entries();
  const bytes = all.reduce((total, entry) => total + entry.bytes, 0);
  return { folder: cacheFolder(), pictures: all.length, bytes, mostBytes: mostBytes() };
}
