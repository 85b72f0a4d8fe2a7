import type { ReadOptions } from "../../data/read-options.ts";
import type { InputFile } from "../bytes/input-file.ts";

export type ChannelType = "EEG" | "MEG" | "EOG" | "ECG" | "EMG" | "trigger" | "other";

export interface Channel {
  name: string;
  type: ChannelType;
  /** Hz */
  rate: number;
  /** µV for every voltage. Otherwise the file's own word, which may be empty. */
  unit: string;
  /** From the file's unit to `unit`. */
  scale: number;
  /** The file, or a table beside it, marks it as bad. */
  bad: boolean;
}

export interface RecordedEvent {
  /** Seconds from the first sample, gaps included. */
  time: number;
  name: string;
  /** Seconds. */
  duration?: number;
  /** Made up, to place a sliding window. */
  sliding?: boolean;
}

/** A part of a recording with no gap in it. All in seconds. */
export interface Stretch {
  /** On the clock of the events. */
  start: number;
  /** Into the stored samples, where the stretches follow each other directly. */
  offset: number;
  length: number;
}

/** What a reader has to tell the user, as sentences. */
export interface Notes {
  guesses: string[];
  warnings: string[];
}

/** All of a recording but its samples. */
export interface Outline extends Notes {
  name: string;
  format: string;
  channels: Channel[];
  /** In order of time. */
  stretches: Stretch[];
  events: RecordedEvent[];
  /** For a file of ready-cut trials, each one stretch with one event: their span, in seconds from that event. */
  epoch?: [number, number];
}

export interface Recording extends Outline {
  /** One channel's stored samples in the file's unit, for the caller to keep. `spare` may be used to hold them. */
  read(channel: number, spare?: Float64Array): Float64Array;
}

/** A file to be read as a recording, and what its reader may need. */
export interface RecordingFile {
  file: InputFile;
  /** What messages call it; unique among the files read together. */
  name: string;
  /** The files in its folder, by name and by name in lower case. */
  neighbours: Map<string, () => InputFile | undefined>;
  /** The tables in the folders above it, nearest first, for BIDS inheritance. */
  inherited: InputFile[];
}

export type FormatReader = (source: RecordingFile, options: ReadOptions) => Recording | Promise<Recording>;

export interface RecordingFormat {
  name: string;
  extensions: string[];
  /** The extensions of the files that its header leads to. */
  companions?: string[];
  /** Whether a file of this extension is no recording of its own. `paths` are those of all the files given. */
  skips?(file: InputFile, paths: Set<string>): boolean;
  read: FormatReader;
}
