/**
 * HL-SMM as a library: fit, predict, save and load, in the calling thread and with no workspace; and
 * `openWorkspace`, for all that the window does.
 * Bad input rejects with an Error named "UserError", whose message gives the cause and the cure.
 */

export type Label = string | number;

/** A path, or a `file:` URL. */
export type Path = string | { readonly href: string };

/** NaN and null mark a missing value. */
export type Row = ArrayLike<number | null>;

/** Values in one typed array, the last axis varying fastest, as in NumPy and ONNX Runtime. */
export interface Tensor {
  readonly data: ArrayLike<number>;
  /** [samples, rows, columns], or [samples, values] for flat rows. */
  readonly shape: readonly number[];
}

/** Matrices (X[sample][row][column]), flat rows (X[sample][value]), or either as a tensor. */
export type Samples = readonly (readonly Row[])[] | readonly Row[] | Tensor;

export type Method =
  | "hl-smm"
  | "hinge-smm"
  | "pinball-smm"
  | "ls-smm"
  | "ramp-smm"
  | "truncated-pinball-smm"
  | "linear-svm"
  | "rbf-svm"
  | "poly-svm"
  | "csp-lda"
  | "tangent-lr"
  | "shrinkage-lda"
  | "fbcsp-lr"
  | "xdawn-lr"
  | "fbcca";

/** The solvers' parameters. One that is left out is tuned by cross-validation, or has a default. */
export interface Parameters {
  solver?: "newton" | "pam";
  /** r: the most row-by-column patterns that the weights may combine. */
  rank?: number;
  /** β: the flat cost of a sample that the model gives up on. */
  beta?: number;
  /** σ: how hard a sample inside the margin pulls on the weights. */
  sigma?: number;
  /** τ: how strongly each PAM step is held near the last. */
  tau?: number;
  /** C: the weight of the loss in the baselines. */
  cost?: number;
  /** α: how strongly the SMM baselines are pushed toward low rank. */
  nuclear?: number;
  /** κ: the slope of the pinball loss beyond the margin. */
  kappa?: number;
  /** s: the slack at which a truncated loss levels off. */
  truncate?: number;
  /** γ: the scale of the RBF and polynomial kernels. */
  gamma?: number;
  degree?: number;
  /** For filter-bank CCA: each class's flicker, in Hz and in the order of the classes. */
  frequencies?: number[];
  maxIterations?: number;
  tolerance?: number;
}

/** The flags of `hlsmm train` in camel case, with the same defaults. */
export interface FitOptions extends Parameters {
  /** "hl-smm" by default. */
  method?: Method;
  features?:
    "raw" | "covariance" | "filter-bank" | "evoked" | "spectrum" | "fbcsp" | "xdawn" | "cca" | "hog" | "lbp" | "deep";
  /** The network behind deep features: a name, a folder or an ONNX file. "dinov2-small" by default. */
  backbone?: string;
  scale?: "entry" | "sample" | "global" | "none";
  classWeight?: "none" | "balanced" | "threshold";
  /** Recentres each of the `groups`, and later each batch given to `predict`, by its own mean. */
  align?: boolean;
  grid?: "default" | "paper" | "untuned";
  screen?: "on" | "off";
  average?: "on" | "off";
  /** 0 by default. */
  seed?: number;
  /** [rows, columns]: the matrix that each flat row fills, row by row. Near to square by default. */
  shape?: readonly [number, number];
  /** For a tensor of [samples, rows, columns, 3]: grey (the default), or the three planes side by side. */
  colour?: "grey" | "planes";
  /** Hz, where the samples are trials of channels × time. */
  sourceRate?: number;
  /** For each sample, its subject or run. Tuning keeps each group within one fold. */
  groups?: ArrayLike<Label>;
}

/** For files: those flags of `hlsmm predict` that say how to read them, in camel case. */
export interface ReadOptions {
  /** The events, or the folders of pictures, to classify. */
  classes?: readonly string[];
  /** Files or folders to leave out. */
  skip?: readonly string[];
  /** A table's column of labels, or a recording's of markers: a name, or a number from 1 as text. */
  label?: string;
  /** Splits a rating into the classes "low" and "high". */
  threshold?: number;
  layout?: "rows" | "columns" | "files";
  masks?: "skip" | "keep";
  /** How many bits of 16-bit pictures are in use. */
  bits?: number;
  ignore?: readonly string[];
  header?: "yes" | "no";
  separator?: "comma" | "semicolon" | "tab" | "space" | "pipe";
  decimal?: "point" | "comma";
  encoding?: string;
  sheet?: string;
  /** The variables of a MAT or NPZ file that hold the samples and their labels. */
  x?: string;
  y?: string;
  /** From 1. */
  sampleAxis?: number;
  transpose?: boolean;
  /** Hz, where a file does not tell it. */
  sourceRate?: number;
  /** Seconds by which a window slides along a recording. */
  step?: number;
  events?: string;
  stream?: string;
  pad?: boolean;
}

/** Made by `fit` or `loadModel`. Keep it with `saveModel`: a copy, or its JSON, holds no weights. */
export interface Model<L extends Label = Label> {
  readonly method: Method;
  /** Ordered by value if all are numbers, else by code point. */
  readonly classes: readonly L[];
  /** [rows, columns] of the matrices that it takes. */
  readonly shape: readonly [number, number];
  /** As they were applied, tuned values included. */
  readonly parameters: Readonly<Parameters>;
}

export interface FittedModel<L extends Label = Label> extends Model<L> {
  /** The positions in X of the samples that the fit gave up on: suspected outliers and wrong labels. */
  readonly setAside: readonly number[];
  /** What was guessed or looks wrong, such as a fit that did not converge. */
  readonly warnings: readonly string[];
}

export interface Predictions<L extends Label = Label> {
  labels: L[];
  /** Decision values. Two classes: one a sample, above 0 for the second class. More: scores[sample][class]. */
  scores: number[] | number[][];
  /** probabilities[sample][class], in the order of the model's classes. */
  probabilities: number[][];
  /** Each sample's distance from the training data, where 1 is the limit. Null for a model that cannot tell. */
  novelty: number[] | null;
  /** Whether that is over 1. Such a sample may belong to none of the classes, whatever its probabilities say. */
  unfamiliar: boolean[];
  /** Where each sample is from: a file, a row, or a time in a recording. */
  names: string[];
  warnings: string[];
}

/** Tunes and trains on all of X, as `hlsmm train --holdout 0` does. Labels come back as they went in. */
export function fit<L extends Label>(X: Samples, y: ArrayLike<L>, options?: FitOptions): Promise<FittedModel<L>>;

/** Classifies matrices, or raw files and folders, which are prepared as the model's training data were. */
export function predict<L extends Label>(
  model: Model<L>,
  input: Samples | string | readonly string[],
  options?: ReadOptions,
): Promise<Predictions<L>>;

/** Opens a `.hlsmm` file, from its path or its bytes. */
export function loadModel(source: Path | Uint8Array): Promise<Model>;

/** Writes a `.hlsmm` file, which the app and `hlsmm` open too. A failure leaves any old file whole. */
export function saveModel(model: Model, path: Path): Promise<void>;

/** A dataset, a run or a model: its id, its name, or the object itself. */
export type Key = string | { readonly id: string };

/** It has the further keys that the window is given. */
export interface Item {
  readonly id: string;
  readonly name: string;
  readonly [key: string]: unknown;
}

export interface Dataset extends Item {
  readonly samples: number;
  readonly classes: readonly { name: string; count: number }[];
  readonly sources: readonly string[];
  readonly options: Flags;
  /** Set for a version of another dataset. */
  readonly edit: { parent: string; changes?: string[] } | null;
  readonly warnings: readonly string[];
}

export interface Run extends Item {
  readonly kind: "train" | "study";
  readonly status: "queued" | "running" | "done" | "failed" | "cancelled" | "interrupted";
  readonly starred: boolean;
  readonly note: string;
  readonly cautions: readonly { code: string; message: string }[];
}

/** A command's flags in camel case. Lists and ranges are arrays. An unknown one is an error. */
export type Flags = Readonly<Record<string, unknown>>;

/** A sample is its index, from 0, or its name. Classes go by the names that they have before the edit. */
export interface Edits {
  exclude?: readonly (number | string)[];
  relabel?: readonly { index: number | string; label: string }[];
  dropDuplicates?: boolean;
  /** The classes to keep. */
  keep?: readonly string[];
  /** Pairs of an old name and a new one. One new name twice merges. */
  rename?: readonly (readonly [string, string])[];
  /** The new dataset's name. */
  name?: string;
}

/** The datasets, runs and models that the window and the command see too. */
export interface Workspace {
  import(paths: string | readonly string[], options?: ReadOptions & Flags): Promise<Dataset>;
  /** A new version of a dataset; or of a train run's dataset, with that run's test samples untouched. */
  edit(source: Key, edits: Edits): Promise<Dataset>;
  /** A new version from the same files, with these options changed. `undefined` takes one back. */
  prepareAgain(dataset: Key, changes?: ReadOptions & Flags): Promise<Dataset>;
  train(dataset: Key, options?: { test?: Key } & Flags): Promise<Run>;
  study(datasets: Key | readonly Key[], options?: Flags): Promise<Run>;
  /** Refits a study's leader, or a train run, on all the data: one run, or one a person in a per-person study. */
  finalModels(
    run: Key,
    choice?: { method?: Method; subject?: string; dataset?: string; name?: string },
  ): Promise<Run[]>;
  /** `model` is a model or its run. */
  predict(model: Key, paths: string | readonly string[], options?: ReadOptions): Promise<Predictions<string>>;
  export(
    kind: "dataset" | "run" | "model",
    item: Key,
    format: string,
    out: string,
  ): Promise<{ path: string; notes: string[] }>;
  /** Each row has one value for each run. */
  compare(runs: readonly Key[]): Promise<{
    scores: { label: string; values: string[] }[];
    settings: { label: string; values: string[]; differs: boolean }[];
    note: string;
  }>;
  /** `query` narrows the runs. */
  list(query?: { search?: string; starred?: boolean } & Flags): Promise<Record<"datasets" | "runs" | "models", Item[]>>;
  show(item: Key): Promise<Item>;
  rename(item: Key, name: string): Promise<void>;
  star(run: Key, starred?: boolean): Promise<void>;
  note(run: Key, note: string): Promise<void>;
  /** `force` deletes a dataset although runs have used it. */
  delete(item: Key, options?: { force?: boolean }): Promise<void>;
  /** Brings back a run that was deleted within a week; by default the last. */
  undo(run?: Key): Promise<Item>;
  /** Any route that the window calls, such as "runs.cancel" or "runs.figures". */
  call<Result = unknown>(route: string, request?: object): Promise<Result>;
  /** Runs that are still going stop, and can be resumed. */
  close(): Promise<void>;
}

/** By default the app's own workspace. The work is done in another process, which ends with the script. */
export function openWorkspace(folder?: string, options?: { threads?: number }): Promise<Workspace>;
