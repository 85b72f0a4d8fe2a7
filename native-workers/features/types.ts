import type { FeatureMap } from "../learning/types.ts";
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
