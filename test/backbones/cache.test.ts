import { readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { cachePath, cacheState, readCached, trimCache, writeCached } from "../../src-main/backbones/cache.ts";
import { PUBLISHED } from "../../src-main/backbones/published.ts";
import { scratch } from "../support/scratch.ts";

const VALUES = Float32Array.of(1, 2, 3);
const pathOf = (picture: number, backbone = PUBLISHED[0]) => cachePath(backbone, Uint8Array.of(picture));

beforeEach(() => void vi.stubEnv("HLSMM_CACHE", scratch()));
afterEach(() => vi.unstubAllEnvs());

it("goes by the picture and the backbone", () => {
  writeCached(pathOf(1), VALUES);
  const others = [pathOf(2), pathOf(1, PUBLISHED[1]), pathOf(1, { ...PUBLISHED[0], mean: [0, 0, 0] })];
  expect([pathOf(1), ...others].map((path) => readCached(path, 3))).toEqual([VALUES, null, null, null]);
});

it("passes over an entry that is cut short or changed", () => {
  writeCached(pathOf(1), VALUES);
  const whole = readFileSync(pathOf(1));
  for (const bytes of [whole.subarray(0, 9), whole.with(6, 1)]) {
    writeFileSync(pathOf(1), bytes);
    expect(readCached(pathOf(1), 3)).toBeNull();
  }
});

it("drops what has gone unused the longest, and never a file that is not its own", () => {
  const foreign = join(cacheState().folder, "notes.txt");
  writeFileSync(foreign, "Mine.");
  for (const picture of [1, 2, 3]) {
    writeCached(pathOf(picture), VALUES);
    utimesSync(pathOf(picture), picture, picture);
  }
  readCached(pathOf(1), 3);
  vi.stubEnv("HLSMM_CACHE_GB", "40e-9");
  trimCache();
  expect([1, 2, 3].map((picture) => readCached(pathOf(picture), 3) !== null)).toEqual([true, false, true]);
  trimCache(0);
  expect([cacheState().pictures, readFileSync(foreign, "utf8")]).toEqual([0, "Mine."]);
});

it("does without a folder that cannot be made", () => {
  const file = join(scratch(), "file");
  writeFileSync(file, "");
  vi.stubEnv("HLSMM_CACHE", file);
  writeCached(pathOf(1), VALUES);
  expect([readCached(pathOf(1), 3), cacheState().pictures]).toEqual([null, 0]);
});
