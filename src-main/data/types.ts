import type { Samples, Shape } from "../../native-workers/base/samples.ts";
import type { DataHints } from "../../native-workers/features/types.ts";
import type { Interpretation } from "./interpretation.ts";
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
  /** For channels, where the file places its electrodes: [x, y] on the scalp map, as signal/positions.ts has them. */
  places?: ([number, number] | null)[];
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
    /** For each feature that is 1 for one category of a text column, that category; else null. Its name is COLUMN=LEVEL. */
    levels?: (string | null)[];
  };
  /** For pictures: the value of white; 255 where left out. Null for measurements, which are never rescaled. */
  white?: number | null;
  /** For recordings: the window slid along whole files, or along labels that last, such as sleep stages. */
  slides?: "files" | "labels";
  /** For arrays: a sample's axes as the file had them, before colour, resizing and padding. */
  array?: { sample: number[] };
  /** Where classes were renamed: every label of the files, with its class. `options.classes` keeps the files' labels. */
  renamed?: Renaming;
}

/** Pairs of an old name and a new one. */
export type Renaming = [string, string][];

/** A sample, by name, that was given another class, or with null was left out. */
export interface Correction {
  name: string;
  label: string | null;
}

/** A class of one or two samples, and the larger class whose name it nearly has. */
export interface Typo {
  name: string;
  count: number;
  meant: string;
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
  /** All that were made since the files were read, to be made again when they are read again. */
  corrections?: Correction[];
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
  /** Whose each sample is, and from which session or file, where that is known. */
  subjects?: Grouping | null;
  groups?: Grouping | null;
  warnings: string[];
}

/** A small picture: 8-bit grey levels, row by row, in base64. */
export interface Thumbnail {
  width: number;
  height: number;
  grey: string;
}

/** A few seconds of one recording, to be drawn. */
export interface TraceView {
  file: string;
  rate: number;
  /** The recorded time, without the gaps. */
  seconds: number;
  /** In µV, thinned for drawing. */
  traces: { start: number; step: number; channels: { name: string; values: number[] }[] };
  /** The events in that span. */
  marks: { time: number; name: string; dropped: boolean }[];
  /** Where the views before and after this one start, and the last of the file. Null where there is none. */
  starts: { previous: number | null; next: number | null; last: number };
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
  | ({
      kind: "recording";
      /** All of them. The view is of the first. */
      files: string[];
      channels: { name: string; type: string; rate: number; used: boolean }[];
      /** Over all files. `dropped` counts trials lost to rejection, gaps and edges. */
      events: { name: string; count: number; used: boolean; dropped: number }[];
      /** The reading options that are for other formats than these. */
      idle: string[];
      /** The recipe, and the events, that seem to fit. Never applied unasked. */
      suggested: ReadOptions | null;
    } & TraceView);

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
  /** What a sample, its class and its group are taken to be, and what else they could be. */
  reading?: Interpretation;
  /** The same in a sentence. */
  sentence?: string;
  /** Null where the files open but make no dataset with these options; `problem` then says why. */
  summary: DataSummary | null;
  problem: { message: string; option?: string } | null;
  /** `classes` is the option that mends them all. */
  typos?: { found: Typo[]; classes: string[] };
  guesses: string[];
  warnings: string[];
}

export type Progress = (done: number, total: number) => void;
