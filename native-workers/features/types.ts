import type { ParameterTable } from "../base/parameters.ts";
import type { Samples, Shape } from "../base/samples.ts";
import type { Explanation, Weights } from "./components.ts";

export interface FeatureAxis {
  label: string;
  unit?: string;
  /** One for each row or column, where they stand for a quantity. */
  values?: number[];
}

export interface FeatureAxes {
  /** Left out where the input's own row axis carries over. */
  rows?: FeatureAxis;
  /** Left out where the input's own column axis carries over; "rows" where both sides stand for the same things. */
  columns?: FeatureAxis | "rows";
}

export type ScaleId = "entry" | "sample" | "global" | "none";

/** What is known about the samples beside their values. */
export interface DataHints {
  kind: "table" | "array" | "image" | "recording";
  /** Hz, where columns are time. */
  rate?: number;
  /** Hz: the pass band that the trials were filtered to. */
  band?: [number, number];
  /** Seconds from the event to the first column, where the data say. */
  start?: number;
  /** Seconds at each end of a trial that are there only to give filters a run-up. */
  margin?: number;
  /** 3 where colour planes stand side by side. */
  planes?: number;
  /** The features that the import recipe asks for, used unless the run names others. */
  features?: string;
}

/** What the user chose. A feature's file adds the keys of its own parameters, with `declare module`. */
export interface FeatureOptions {
  features?: string;
}

/** All that is known of the data before any sample is read. */
export interface FeatureContext {
  hints: DataHints;
  options: FeatureOptions;
  shape: Shape;
  classCount: number;
}

/** A feature with its settings for one dataset. A feature may add its own: any plain JSON. */
export interface FeatureMap {
  id: string;
  /** Set where a method takes the first stage's matrices as they are, with no `fitting`. */
  unfitted?: boolean;
  /** Set where each person's, or each session's, samples are recentred by their own mean. */
  aligned?: "person" | "session";
  rate?: number;
  /** Hz: the frequencies that are kept. */
  band?: [number, number];
  planes?: number;
}

/** Overwrites all of `out`. `sample` holds true values, none of them missing, and may be overwritten too. */
export type SampleMap = (sample: Float64Array, out: Float32Array) => void;

/** What a feature has learned, as named arrays. */
export type FeatureState = Record<string, Float64Array>;

export interface Training {
  /** After the first stage. Only those of `train` may be read. */
  samples: Samples;
  train: Int32Array;
  labels: Int32Array;
  classCount: number;
  /** For an aligned map: each sample's person or session. Without it, all are one. */
  domains?: Int32Array;
}

/** A feature's second stage, which is learned from each training part. `first` is the first stage's shape. */
export interface Fitting<Map extends FeatureMap = FeatureMap> {
  /** Set where `learn` reads the labels. It then runs again for each inner fold, and a class may be absent. */
  supervised?: boolean;
  /** Left out where the shape stays. */
  shape?(first: Shape, map: Map): Shape;
  /** The shape of each array of the state. Model files are checked against these, and exports are named by them. */
  arrays(first: Shape, map: Map): Record<string, number[]>;
  learn(training: Training, map: Map): FeatureState;
  prepare(state: FeatureState, first: Shape, map: Map): SampleMap;
  /** For aligning the matrices that a method takes unfitted: moves their mean to one common point. */
  recentre?(state: FeatureState): SampleMap;
  /** The way back, by which a study's noise reaches a method that takes the matrices unfitted. */
  invert?(state: FeatureState, first: Shape, map: Map): (fitted: Float64Array) => Float64Array;
}

/** The part of the preparation that is learned from the training part, in the order in which it is applied. */
export interface Transform {
  /** That of the feature's fitting; empty where it has none. */
  state: FeatureState;
  /** What stands in for a missing value, by entry. */
  fill: Float64Array;
  scale: ScaleId;
  /** By entry: scaled = (value − centre) · factor. Zeros and ones for `none`, and for `sample`, which learns nothing. */
  centre: Float64Array;
  factor: Float64Array;
}

/** What one pair of classes was fitted on. */
export interface Evidence<Map extends FeatureMap = FeatureMap> {
  map: Map;
  hints: DataHints;
  transform: Transform;
  imported: Samples;
  /** After the first stage. */
  samples: Samples;
  domains?: Int32Array;
  /** Enough of the pair's training samples to estimate a pattern, and their labels: +1 or −1. */
  indices: Int32Array;
  y: Float64Array;
}

/**
 * Turns each sample into another matrix, in two stages, of which either may be left out. The first learns nothing,
 * so all folds share its result. Several views of a sample, such as its frequency bands, are blocks of one matrix.
 */
export interface Feature<Map extends FeatureMap = FeatureMap> {
  id: string;
  /** In forms. */
  label: string;
  parameters?: ParameterTable<FeatureOptions>;
  /** The map's settings. */
  configure?(context: FeatureContext): Omit<Map, "id">;
  /** That of the first stage. Throws a UserError where the input does not suit the feature. */
  shape(input: Shape, map: Map): Shape;
  /** The first stage. One that needs files or other threads stands in src-main/models/extraction.ts instead. */
  prepare?(input: Shape, map: Map): SampleMap;
  fitting?: Fitting<Map>;
  /** Those of the matrix that a solver sees. */
  axes(input: Shape, map: Map): FeatureAxes;
  /** The scaling that suits it. Otherwise `global`, as derived features' relative sizes mean something. */
  scale?(hints: DataHints): ScaleId;
  /** Set where these features come with a training rule of their own, which then takes the place of tuning. */
  grid?: "untuned";
  /** Left out where W's singular vectors say all that there is to say. */
  explain?(weights: Weights, evidence: Evidence<Map>): Explanation | null;
  /** For a report's methods paragraph; `unfitted` as in the map. */
  prose(unfitted: boolean): string;
  /** For an export: what the matrix is, as a phrase that goes on "of a p × q matrix". */
  describe?(input: Shape, map: Map): string;
  /** For an export: what its rows or columns stand for, by name. */
  variables?(input: Shape, map: Map): Record<string, number[]>;
}
