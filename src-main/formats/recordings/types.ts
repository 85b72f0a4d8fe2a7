import type { ReadOptions } from "../../data/read-options.ts";
import type { Coordinates } from "../../signal/montage.ts";
import type { InputFile } from "../bytes/files.ts";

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
  /** Where the file puts the electrode. */
  location?: Coordinates;
  /** Its name by number, where the file gives none and `name` comes from a known layout. */
  alias?: string;
}

export interface RecordedEvent {
  /** Seconds from the first sample, gaps included. */
  time: number;
  name: string;
  /** Seconds. */
  duration?: number;
  /** Made up, to place a sliding window. */
  sliding?: boolean;
  /** A state that holds for all of its duration, such as a sleep stage, rather than a cue. */
  lasting?: boolean;
  /** What else the file says of it, by column. Any of these may be the class or the group. */
  facts?: Map<string, string>;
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
  /** How many runs the file joins, where it holds several. Each is a stretch. */
  runs?: number;
  /** The path of the file beside it that its events came from. */
  sidecar?: string;
}

export interface Recording extends Outline {
  /** The column, channel or stream that the `label` option named, where the format has found it. */
  label?: string;
  /** What that option could name, where it is more than the channels. */
  columns?: string[];
  /** From a timestamp or a date, in seconds, to a time on the clock of the events; where the file has such a clock. */
  timeOf?(stamp: number): number;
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
  /** The files that were given and are no recordings: those of its folder, and of folders with no recording. */
  others: InputFile[];
  /** The paths of the sheets that list recordings, which hold no events whatever they are called. */
  sheets?: Set<string>;
  /** No other recording was given. */
  isAlone: boolean;
}

/** Such a file while it is being read. Its notes become the recording's. */
export type Opening = RecordingFile & Notes & { options: ReadOptions };

/** What a format finds in it. */
export type Decoded = Omit<Recording, "name" | keyof Notes>;

export type FormatReader = (source: Opening) => Decoded | Promise<Decoded>;

export interface RecordingFormat {
  name: string;
  extensions: string[];
  /** The extensions of the files that its header leads to. */
  companions?: string[];
  /** Whether a file of this extension is no recording of its own. `paths` are those of all the files given. */
  skips?(file: InputFile, paths: Set<string>): boolean;
  read: FormatReader;
}
