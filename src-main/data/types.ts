import type { DataHints } from "../../native-workers/learning/types.ts";
import type { Samples, Shape } from "../../native-workers/base/samples.ts";
import type { ReadOptions } from "./read-options.ts";

export type SourceKind = DataHints["kind"];

/** What a sample's rows or columns stand for. */
export interface Axis {
  /** "Channel", "Time", "Row", … */
  label: string;
  unit?: string;
  names?: string[];
  /** Positions, such as seconds from the event. */
  values?: number[];
}

/** How raw files became matrices. Stored in datasets and model files, so it is plain JSON and only ever gains keys. */
export interface Preparation {
  kind: SourceKind;
  shape: Shape;
  /** The options as they were applied, with every guess and the recipe spelled out. */
  options: ReadOptions;
  hints: DataHints;
  rows: Axis;
  columns: Axis;
  /** The unit of the values, such as µV. */
  unit?: string;
  /** For tables: the feature columns in the order in which they fill the matrix, and whether a header named them. */
  table?: {
    features: string[];
    named: boolean;
    width: number;
    /** Among the `width` columns that were not blank, from 0: where each feature stood, and the label. */
    positions?: number[];
    label?: number;
  };
  /** For pictures: the value of white; 255 where left out. Null for measurements, which are never rescaled. */
  white?: number | null;
  /** For arrays: a sample's axes as the file had them, before colour, resizing and padding. */
  array?: { sample: number[] };
}

/** Samples with their classes, as a reader gives them and the workspace keeps them. */
export interface LabelledData {
  samples: Samples;
  /** Ordered by value if all are numbers, else by code point. */
  classes: string[];
  /** For each sample, a position in `classes`. */
  labels: Int32Array;
  groups: Grouping | null;
  /** Who each sample was recorded from, where the files say. */
  subjects: Grouping | null;
  /** The last `testCount` samples are the files' own test part. */
  testCount: number;
  /** For each sample, where to find it: a file name, "row 12", "S001R04.edf at 12.5 s". */
  names: string[];
  /** Neighbouring samples share part of their signal, so a shuffled split would leak. */
  overlapping: boolean;
  /** The sets of samples that are equal in every value. */
  duplicates?: number[][];
  preparation: Preparation;
  /** What was guessed, as sentences. */
  guesses: string[];
  /** What was skipped or repaired, or looks wrong. */
  warnings: string[];
}

export interface Grouping {
  names: string[];
  /** For each sample, a position in `names`. */
  index: Int32Array;
}

/** New files, prepared as a model's training data were. */
export interface UnlabelledData {
  samples: Samples;
  names: string[];
  /** The files' own labels, where they have any. */
  truth: (string | null)[] | null;
  warnings: string[];
}

/** A small picture: 8-bit grey levels, row by row, in base64. */
export interface Thumbnail {
  width: number;
  height: number;
  grey: string;
}

export type Preview =
  | {
      kind: "table";
      columns: { name: string; role: "feature" | "label" | "group" | "ignored" }[];
      rows: string[][];
    }
  | {
      kind: "array";
      variables: { name: string; description: string; role: string | null }[];
    }
  | { kind: "image"; images: { name: string; label: string; thumbnail: Thumbnail }[] }
  | {
      kind: "recording";
      file: string;
      rate: number;
      seconds: number;
      channels: { name: string; type: string; rate: number; used: boolean }[];
      /** Over all files. `dropped` counts trials lost to rejection, gaps and edges. */
      events: { name: string; count: number; used: boolean; dropped: number }[];
      /** A stretch of the first file, in µV, thinned for drawing. */
      traces: { start: number; step: number; channels: { name: string; values: number[] }[] };
      /** The events in that stretch. */
      marks: { time: number; name: string; dropped: boolean }[];
      /** The recipe, and the events, that seem to fit. Never applied unasked. */
      suggested: ReadOptions | null;
    };

export interface DataSummary {
  samples: number;
  testSamples: number;
  shape: Shape;
  /** In class order. */
  classes: { name: string; count: number }[];
  groups: { name: string; count: number }[];
}

/** What files hold and how they would be read, with nothing stored. */
export interface Inspection {
  kind: SourceKind;
  /** "CSV", "MAT 7", "EDF+", … */
  format: string;
  files: number;
  /** A name for the dataset. */
  name: string;
  preview: Preview;
  /** The options as they would be applied, guesses included. */
  options: ReadOptions;
  /** Null where the files open but make no dataset with these options; `problem` then says why. */
  summary: DataSummary | null;
  problem: { message: string; option?: string } | null;
  guesses: string[];
  warnings: string[];
}

export type Progress = (done: number, total: number) => void;

/** One file among those that the user named, found by walking folders and archives. */
export interface InputFile {
  /** Its path on disk; for a member of an archive, the archive's path followed by the member's. */
  path: string;
  /** Its path from the folder or archive that the user named, that one's own name first. */
  parts: string[];
  size: number;
  /** Whether `path` leads to these very bytes, neither in an archive nor compressed. */
  onDisk?: boolean;
  /** The first `length` bytes, or all. */
  read(length?: number): Uint8Array;
  /** All of it, piece by piece, where that takes less memory than `read`. */
  chunks?(): Iterable<Uint8Array>;
  /** Any part of it, where it is not compressed. */
  slice?(offset: number, length: number): Uint8Array;
}

/** One family of inputs. `inspect`, `read` and `readNew` share their guesses, so that they always agree. */
export interface Source {
  kind: SourceKind;
  /** Whether these files are this family's. Looks at names and first bytes only. */
  claims(files: InputFile[], options: ReadOptions): boolean;
  /** With `data`, the checks that need the samples, such as that for duplicates, show in the inspection too. */
  inspect(
    files: InputFile[],
    options: ReadOptions,
    progress: Progress,
  ): Promise<Omit<Inspection, "name"> & { data?: LabelledData | null }>;
  read(files: InputFile[], options: ReadOptions, progress: Progress): Promise<LabelledData>;
  /** `preparation` may be another family's, as when a model trained on an array meets a picture. */
  readNew(
    files: InputFile[],
    preparation: Preparation,
    options: ReadOptions,
    progress: Progress,
  ): Promise<UnlabelledData>;
}
