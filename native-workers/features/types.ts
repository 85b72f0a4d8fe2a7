import type { Shape } from "../base/samples.ts";

export interface FeatureAxis {
  label: string;
  unit?: string;
  /** One for each row or column, where they stand for a quantity. */
  values?: number[];
}

export interface FeatureAxes {
  /** Left out where the input's own row axis carries over. */
  rows?: FeatureAxis;
  /** Left out where the input's own column axis carries over. */
  columns?: FeatureAxis;
}

/** Turns each sample into another matrix without learning anything from the others. */
export interface Feature {
  /** Throws a UserError where the input does not suit the feature. */
  shape(input: Shape, map: FeatureMap): Shape;
  /** The function returned overwrites all of `out`. Its `sample` holds true values, none of them missing. */
  prepare(input: Shape, map: FeatureMap): (sample: Float64Array, out: Float32Array) => void;
  axes(input: Shape, map: FeatureMap): FeatureAxes;
}

export type FeatureId = "raw" | "covariance" | "spectrum" | "hog" | "lbp";

export type ScaleId = "entry" | "sample" | "global" | "none";

/** What is known about the samples beside their values. */
export interface DataHints {
  kind: "table" | "array" | "image" | "recording";
  /** Hz, where columns are time. */
  rate?: number;
  /** Hz: the pass band that the trials were filtered to. */
  band?: [number, number];
  /** 3 where colour planes stand side by side. */
  planes?: number;
  /** The features that the import recipe asks for, used unless the run names others. */
  features?: FeatureId;
}

/** The part of the preparation that learns nothing, so that all folds share its result. */
export interface FeatureMap {
  id: FeatureId;
  rate?: number;
  /** Hz: the frequencies that a spectrum keeps. */
  band?: [number, number];
  planes?: number;
}

/** The part of the preparation that is learned from the training part, in the order in which it is applied. */
export interface Transform {
  /** What stands in for a missing value, by entry. */
  fill: Float64Array;
  /** channels × channels. Where set, a covariance C becomes log(whitener · C · whitener). */
  whitener: Float64Array | null;
  scale: ScaleId;
  /** By entry: scaled = (value − centre) · factor. Zeros and ones for `none`, and for `sample`, which learns nothing. */
  centre: Float64Array;
  factor: Float64Array;
}
