import type { ReadOptions } from "../../data/read-options.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import type { Notes, Outline, Recording, RecordingFile } from "../../formats/recordings/types.ts";
import { discover } from "./discover.ts";
import { openRecording } from "./open.ts";

/** Recordings stay open after the survey until they hold this many samples; the rest are read again in their turn. */
const KEPT_SAMPLES = 16_000_000;

export interface Surveyed {
  source: RecordingFile;
  outline: Outline;
  open(): Promise<Recording>;
}

export interface Survey extends Notes {
  files: Surveyed[];
}

/** A function of its own, so that the closure cannot hold on to the samples. */
function reopener(source: RecordingFile, reader: typeof openRecording, options: ReadOptions): Surveyed["open"] {
  return () => reader(source, options);
}

/** The channels, rates and events of every recording, read one at a time, so that a plan can suit them all. */
export async function surveyRecordings(
  inputs: InputFile[],
  options: ReadOptions,
  onShare: (share: number) => void,
  reader = openRecording,
): Promise<Survey> {
  const { sources, warnings } = discover(inputs, options);
  const files: Surveyed[] = [];
  let held = 0;
  for (const source of sources) {
    const recording = await reader(source, options);
    const { name, format, channels, stretches, events, epoch, guesses } = recording;
    const outline = { name, format, channels, stretches, events, epoch, guesses, warnings: recording.warnings };
    held += secondsOf(outline) * channels.reduce((sum, { rate }) => sum + rate, 0);
    const open = held <= KEPT_SAMPLES ? async () => recording : reopener(source, reader, options);
    onShare(files.push({ source, outline, open }) / sources.length);
  }
  return {
    files,
    guesses: [...new Set(files.flatMap(({ outline }) => outline.guesses))],
    warnings: warnings.concat(files.flatMap(({ outline }) => outline.warnings)),
  };
}

/** The recorded time, without the gaps. */
export function secondsOf({ stretches }: Outline): number {
  return stretches.reduce((sum, { length }) => sum + length, 0);
}
