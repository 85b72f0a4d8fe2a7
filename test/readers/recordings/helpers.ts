import { expect } from "vitest";
import { storedSample } from "../../../native-workers/base/samples.ts";
import type { ReadOptions } from "../../../src-main/data/read-options.ts";
import type { LabelledData, Preparation, UnlabelledData } from "../../../src-main/data/types.ts";
import { listFiles } from "../../../src-main/formats/bytes/files.ts";
import { discover } from "../../../src-main/readers/recordings/discover.ts";
import { openRecording } from "../../../src-main/readers/recordings/open.ts";
import { recordingSource } from "../../../src-main/readers/recordings/source.ts";
import { type Files, type PlainRecording, writeRecordingFiles } from "../../support/make-recording.ts";
import { scratch } from "../../support/scratch.ts";

const quiet = () => {};

/** A new folder with these files. */
export function folderOf(files: Files) {
  const folder = scratch();
  writeRecordingFiles(folder, files);
  return folder;
}

const listed = (input: Files | string[]) => listFiles(Array.isArray(input) ? input : [folderOf(input)]);

export const claims = (input: Files | string[], options: ReadOptions = {}) =>
  recordingSource.claims(listed(input), options);
export const read = (input: Files | string[], options: ReadOptions = {}) =>
  recordingSource.read(listed(input), options, quiet);
export const readNew = (input: Files | string[], preparation: Preparation, options: ReadOptions = {}) =>
  recordingSource.readNew(listed(input), preparation, options, quiet);
export const open = (input: Files | string[]) => openRecording(discover(listed(input), {}).sources[0], {});

export async function inspect(input: Files | string[], options: ReadOptions = {}) {
  const inspection = await recordingSource.inspect(listed(input), options, quiet);
  if (inspection.preview.kind !== "recording") throw new Error("Not a recording's preview");
  return { ...inspection, preview: inspection.preview };
}

/** The seconds [from, to) of every channel, one channel after another. */
export function sliceOf({ signals, rate }: PlainRecording, from: number, to: number) {
  return signals.flatMap((signal) => signal.slice(Math.round(from * rate), Math.round(to * rate)));
}

export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-4) {
  expect(actual.length).toBe(expected.length);
  let worst = 0;
  for (let at = 0; at < actual.length; at++) worst = Math.max(worst, Math.abs(actual[at] - expected[at]));
  expect(worst).toBeLessThanOrEqual(tolerance);
}

export function trialOf({ samples }: LabelledData | UnlabelledData, index: number) {
  return storedSample(samples, index);
}

/** That the data are the windows around all of the recording's events. */
export function expectTrials(data: LabelledData, recording: PlainRecording, [from, to] = [0, 1], tolerance = 1e-4) {
  const expected = recording.events.flatMap(({ time }) => sliceOf(recording, time + from, time + to));
  expectClose(data.samples.values, expected, tolerance);
  expect(data.preparation.hints.rate).toBe(recording.rate);
  expect([...data.labels].map((label) => data.classes[label].replace("Stimulus/", ""))).toEqual(
    recording.events.map(({ name }) => name),
  );
}
