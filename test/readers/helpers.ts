import { join } from "node:path";
import { expect } from "vitest";
import { UserError } from "../../native-workers/base/errors.ts";
import { readSample, type Samples } from "../../native-workers/base/samples.ts";
import type { ReadOptions } from "../../src-main/data/read-options.ts";
import type { LabelledData } from "../../src-main/data/types.ts";
import { inspectFiles, readDataset, readNewData } from "../../src-main/readers/index.ts";
import { type Files, writeRecordingFiles } from "../support/make-recording.ts";
import { scratch } from "../support/scratch.ts";

export type { Files };
export const quiet = () => {};

/** Writes the files, and gives the paths that a user would name: each file, or the folder that it is in. */
export function write(files: Files) {
  const folder = scratch();
  writeRecordingFiles(folder, files);
  return [...new Set(Object.keys(files).map((name) => join(folder, name.split("/")[0])))];
}

export const read = (files: Files, options: ReadOptions = {}) => readDataset(write(files), options, quiet);
export const inspect = (files: Files, options: ReadOptions = {}) => inspectFiles(write(files), options, quiet);
export const readNew = (files: Files, { preparation }: LabelledData, options: ReadOptions = {}) =>
  readNewData(write(files), JSON.parse(JSON.stringify(preparation)), options, quiet);

export const valuesOf = ({ samples }: { samples: Samples }) =>
  Array.from({ length: samples.count }, (_, index) => [...readSample(samples, index)]);
export const labelsOf = ({ labels, classes }: LabelledData) => Array.from(labels, (label) => classes[label]);
export const groupsOf = ({ groups }: LabelledData) => Array.from(groups?.index ?? [], (group) => groups!.names[group]);
export const notesOf = (data: { guesses?: string[]; warnings: string[] }) =>
  [...(data.guesses ?? []), ...data.warnings].join("\n");

/** Compares values to the precision at which they are stored. */
export function expectValues(data: { samples: Samples }, expected: number[][]) {
  expect(valuesOf(data).map((sample) => sample.map(Math.fround))).toEqual(
    expected.map((sample) => sample.map(Math.fround)),
  );
}

/** The error that a reader gave on purpose, as opposed to a stray one that was wrapped. */
export async function refusal(result: Promise<unknown>) {
  const error = await result.then(
    () => null,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(UserError);
  expect(error.cause).toBeUndefined();
  return error as UserError;
}

export async function expectRefusal(result: Promise<unknown>, message: RegExp, option?: string) {
  const error = await refusal(result);
  expect(error.message).toMatch(message);
  if (option) expect(error.option).toBe(option);
}
