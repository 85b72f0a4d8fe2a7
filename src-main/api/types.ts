/** The contract between the core and every host and screen. Types only: the window imports nothing else. */
import type { Failure } from "../../native-workers/base/errors.ts";
import type { CacheState } from "../backbones/cache.ts";
import type { BackboneList, BackboneStatus } from "../backbones/status.ts";
import type { OptionSpec } from "../base/options.ts";
import type { Edits } from "../data/edit.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { DatasetDetail, DatasetSummary } from "../data/records.ts";
import type { Inspection, SourceKind, Thumbnail, TraceView, Typo } from "../data/types.ts";
import type { ExportFormat, ExportSubject } from "../export/types.ts";
import type { PictureEvidence } from "../figures/picture-evidence.ts";
import type { Figure, FigureChoice } from "../figures/types.ts";
import type { Job } from "../jobs/board.ts";
import type { Event } from "../jobs/services.ts";
import type { Predictions } from "../models/types.ts";
import type { CheckReport, ModelDetail, ModelSummary, RunQuery } from "../store/types.ts";
import type { RunDifferences } from "../studies/compare-runs.ts";
import type { RefitChoice } from "../studies/refit.ts";
import type { RunRequest, StudySettings } from "../studies/settings.ts";
import type { Caution, PooledMistake, Run, RunSummary } from "../studies/types.ts";

export type { Failure, Reason } from "../../native-workers/base/errors.ts";
export type { ModelOptions, Noise, NoiseKind } from "../../native-workers/learning/types.ts";
export type { TracePoint } from "../../native-workers/solvers/types.ts";
export type { PrintOptions } from "../export/figure/print-options.ts";
export type { ExportFormat, ExportSubject } from "../export/types.ts";
export type * from "../figures/types.ts";
export type { BackboneList, BackboneStatus, CacheState, PictureEvidence };
export type { Job } from "../jobs/board.ts";
export type { Predictions } from "../models/types.ts";
export type { OptionSpec } from "../base/options.ts";
export type { Edits } from "../data/edit.ts";
export type { ReadOptions } from "../data/read-options.ts";
export type { DatasetDetail, DatasetSummary } from "../data/records.ts";
export type { TraceView };
export type { DataSummary, Inspection, Preparation, Preview, SourceKind, Thumbnail, Typo } from "../data/types.ts";
export type * from "../store/types.ts";
export type { RunRequest, StudySettings, TrainSettings } from "../studies/settings.ts";
export type * from "../studies/types.ts";

export interface AppInfo {
  version: string;
  workspace: string;
  threads: number;
  methods: { id: string; label: string; description: string; colour: string; parameters: string[]; eegOnly: boolean }[];
  readOptions: OptionSpec[];
  modelOptions: OptionSpec[];
  printOptions: OptionSpec[];
  sweepable: string[];
  recipes: { id: string; label: string; description: string }[];
  formats: ExportFormat[];
  /** The bundled sample data. */
  samples: { id: string; name: string; description: string; kind: SourceKind }[];
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; folder: boolean; size: number }[];
}

export interface SampleEntry {
  index: number;
  name: string;
  label: string;
  group: string | null;
  /** In the dataset's own test part. */
  test: boolean;
}

export interface SampleInfo extends SampleEntry {
  thumbnail: Thumbnail;
}

export interface Item {
  kind: "dataset" | "run" | "model";
  id: string;
}

/** What one edit can put right. */
export interface DatasetFaults {
  /** The sets of identical samples. Dropping the duplicates leaves one of each. */
  duplicates: { index: number; name: string; label: string; kept: boolean }[][];
  typos: Typo[];
}

export interface RunPlan {
  /** Ids, with `all` and `eeg-baselines` spelled out. */
  methods: string[];
  tasks: number;
  /** Tuning included; an estimate, since hopeless candidates are dropped early. */
  fits: number;
  /** How each dataset would be split, in words. */
  splits: string[];
  command: string;
  cautions: Caution[];
}

export interface RunComparison extends RunDifferences {
  runs: RunSummary[];
  figures: Figure[];
}

export interface ExportRequest {
  subject: ExportSubject;
  format: string;
}

interface Call<Request, Result> {
  request: Request;
  result: Result;
}
type Nothing = Record<string, never>;
/** A dataset may be given by its name too. */
type ById = { id: string };

type Files = { paths: string[]; options?: ReadOptions };
/** `model` is the id of a model or its run, or a file's path. Give `paths` or `dataset`. */
type ModelInput = Partial<Files> & { model: string; dataset?: string };

export interface Contract {
  "app.info": Call<Nothing, AppInfo>;
  /** The home folder by default. */
  "files.list": Call<{ path?: string }, FolderListing>;
  "jobs.list": Call<Nothing, Job[]>;
  "jobs.cancel": Call<ById, null>;

  "datasets.inspect": Call<Files, Inspection>;
  /** Another part of the recordings than an inspection shows. `options` are that inspection's, and `file` one of its files. */
  "datasets.traces": Call<Files & { file: string; start?: number }, TraceView>;
  /**
   * Files that were imported the same way before give the same dataset. `like` prepares them as that dataset was.
   * With `parent` they give a new version of that dataset, with its samples' corrections made again.
   */
  "datasets.import": Call<Files & { name?: string; like?: string; parent?: string }, DatasetDetail>;
  "datasets.importSample": Call<ById, DatasetDetail>;
  "datasets.list": Call<Nothing, DatasetSummary[]>;
  "datasets.get": Call<ById, DatasetDetail>;
  /** Class means and their difference, for two classes by position; the first two by default. */
  "datasets.figures": Call<ById & { classes?: [number, number] }, Figure[]>;
  /** The samples at `indices`; or a page of all, or of one class. */
  "datasets.samples": Call<
    ById & { indices?: number[]; label?: string; offset?: number; limit?: number },
    { samples: SampleInfo[]; total: number }
  >;
  /** Every sample, without its picture. */
  "datasets.sampleList": Call<ById, SampleEntry[]>;
  "datasets.sampleFigure": Call<ById & { index: number }, Figure>;
  "datasets.rename": Call<ById & { name: string }, null>;
  /** Refused with the reason "conflict" while runs use it, unless `force`. Its runs and models stay either way. */
  "datasets.delete": Call<ById & { force?: boolean }, null>;
  /** A new version of `dataset`; or of the dataset of a train `run`, whose test samples become its test part, untouched. */
  "datasets.edit": Call<Edits & { dataset?: string; run?: string; name?: string }, DatasetDetail>;
  "datasets.faults": Call<ById, DatasetFaults>;
  /** The files in folders and archives, under the names that the `skip` option takes. */
  "datasets.files": Call<{ paths: string[] }, string[]>;

  "runs.plan": Call<{ settings: RunRequest }, RunPlan>;
  /** Returns once the run is queued; events tell the rest. */
  "runs.start": Call<{ settings: RunRequest }, RunSummary>;
  "runs.list": Call<RunQuery, { runs: RunSummary[]; total: number }>;
  "runs.get": Call<ById, Run>;
  /** Returns when this process has stopped working on the run; fails with the run's own error if that failed. */
  "runs.wait": Call<ById, Run>;
  "runs.figures": Call<ById & FigureChoice, Figure[]>;
  /** A study's misclassified samples, for a position in its `results`. Null where it kept no answers. */
  "runs.mistakes": Call<ById & { result: number }, PooledMistake[] | null>;
  /** Starts the final models of a study or a train run: the same recipe on all the data. */
  "runs.refit": Call<ById & RefitChoice, RunSummary[]>;
  "runs.update": Call<ById & { name?: string; note?: string; starred?: boolean }, null>;
  "runs.cancel": Call<ById, null>;
  /** `slurm` changes those options of a study on a cluster, such as a time limit that proved too short. */
  "runs.resume": Call<ById & Pick<StudySettings, "slurm">, RunSummary>;
  /** Starts the run that a caution's `remedy` describes. `caution` is its code, or its position in `cautions`. */
  "runs.remedy": Call<ById & { caution: string | number }, RunSummary>;
  "runs.rerun": Call<ById & { seed?: number }, RunSummary>;
  /** `runs.restore` undoes it for a week. The run's model stays. */
  "runs.delete": Call<ById, null>;
  "runs.restore": Call<ById, null>;
  /** The same by id or name, or with neither for the run that was deleted last. */
  "runs.undelete": Call<Partial<ById>, RunSummary>;
  "runs.compare": Call<{ ids: string[] }, RunComparison>;
  /** Opens a run's archive from another workspace. */
  "runs.import": Call<{ path: string }, RunSummary>;
  /** Reads a file written by the `settings` export, and finds or imports its data; from `data`, where given. */
  "runs.readSettings": Call<{ path: string; data?: string[] }, RunRequest>;

  "models.list": Call<Nothing, ModelSummary[]>;
  "models.get": Call<ById, ModelDetail>;
  "models.import": Call<{ path: string }, ModelSummary>;
  "models.delete": Call<ById, null>;
  /** `thumbnails` asks for pictures of the first so many samples. */
  "models.predict": Call<ModelInput & { thumbnails?: number }, Predictions & { thumbnails?: Thumbnail[] }>;

  /** Each picture with its evidence, for a linear model of deep features. At most 200. */
  "evidence.pictures": Call<ModelInput & { indices?: number[] }, { pictures: PictureEvidence[]; total: number }>;
  /** For such a model's train run: each component's map, and the training patches that drive it. */
  "evidence.patches": Call<ById & { pair?: number }, Figure[]>;

  "backbones.list": Call<Nothing, BackboneList>;
  /** Downloads a published backbone, the default one without a name; or installs one from a path. */
  "backbones.get": Call<{ name?: string }, BackboneStatus>;
  "backbones.remove": Call<{ name: string }, null>;
  "backbones.cache": Call<{ clear?: boolean }, CacheState>;

  "export.write": Call<ExportRequest & { out: string }, { path: string; notes: string[] }>;
  /** What an id or a name stands for; with `kind`, among those alone. */
  "workspace.find": Call<ById & { kind?: Item["kind"] }, Item | null>;
  "workspace.rename": Call<ById & { name: string }, Item & { name: string }>;
  "workspace.check": Call<Nothing, CheckReport>;
  "workspace.backup": Call<{ folder: string }, { path: string; warnings: string[] }>;
}

export type Route = keyof Contract;
export type RequestOf<Name extends Route> = Contract[Name]["request"];
export type ResultOf<Name extends Route> = Contract[Name]["result"];
export type Reply<Result> = { ok: true; result: Result } | { ok: false; error: Failure };

export type Push =
  | Event
  /** From the desktop menu or the system. `open` carries files that were opened with the app. */
  | { type: "command"; command: "import" | "new-run" | "datasets" | "runs" | "models" | "open"; paths?: string[] };

/** What the Electron preload puts at `window.hlsmm`. In a browser, the window speaks HTTP instead. */
export interface DesktopBridge {
  call<Name extends Route>(route: Name, request: RequestOf<Name>): Promise<Reply<ResultOf<Name>>>;
  /** Returns a function that ends the subscription. */
  subscribe(listener: (push: Push) => void): () => void;
  /** A native dialog. Empty when it was dismissed. */
  choosePaths(what: "files" | "folder"): Promise<string[]>;
  /** A native dialog. Null when it was dismissed. */
  chooseSavePath(fileName: string): Promise<string | null>;
  /** The path of a dropped file or folder. */
  pathOf(file: File): string;
}
