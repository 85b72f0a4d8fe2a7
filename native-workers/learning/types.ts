import type { Samples, Shape } from "../base/samples.ts";
import type { DataHints, FeatureMap, FeatureOptions, ScaleId, Transform } from "../features/types.ts";
import type { Decision, GridPreset, Optimality, Parameters, TracePoint } from "../solvers/types.ts";

export type { Component, Explanation } from "../features/components.ts";

/** `threshold` fits without weights, then moves b to serve both classes alike on held-out samples. */
export type ClassWeight = "none" | "balanced" | "threshold";
export type NoiseKind = "gaussian" | "salt-pepper" | "label-flip" | "outlier";

export interface Noise {
  kind: NoiseKind;
  level: number;
}

/** What the user chose. Whatever is left out is tuned or has a default. */
export interface ModelOptions extends Parameters, FeatureOptions {
  scale?: ScaleId;
  classWeight?: ClassWeight;
  grid?: GridPreset;
  /** Whether each person's or session's samples are recentred by their own unlabelled mean. */
  align?: boolean;
  /** Whether the fit leaves out samples of a far larger norm than the rest. */
  screen?: "on" | "off";
  /** Whether a tuned linear model is an average of the best settings, or the best one alone. */
  average?: "on" | "off";
}

/** One class against another. A positive score means `positive`, the later of the two. */
export interface PairModel {
  negative: number;
  positive: number;
  decision: Decision;
  /** slope · score is the log odds of `positive`, before the classifier's `priors`. */
  calibration: { slope: number };
}

/**
 * What the training samples looked like, once scaled. With x a sample less `mean`, its novelty is the root of
 * Σ weightₖ · ⟨axisₖ, x⟩², plus the last weight times the squared length that the axes leave of x.
 */
export interface Novelty {
  mean: Float32Array;
  /** Orthonormal: axes × entries. */
  axes: Float32Array;
  weights: Float64Array;
}

/** Everything between an imported matrix and a label. */
export interface Classifier {
  method: string;
  classCount: number;
  inputShape: Shape;
  featureMap: FeatureMap;
  featureShape: Shape;
  transform: Transform;
  /** (0, 1), (0, 2), …, (1, 2), … */
  pairs: PairModel[];
  /**
   * By class, summing to 1: what its probability is multiplied by. All equal, unless `classWeight` made the fit treat
   * the classes as equally common. Scores and labels never depend on them.
   */
  priors: Float64Array;
  parameters: Parameters;
  /** Left out where the training samples were too few, or the model is not meant for new data. */
  novelty?: Novelty;
}

export interface Prediction {
  labels: Int32Array;
  /** Decision values: one a sample for two classes, else samples × classes. The label follows from them. */
  scores: Float64Array;
  /** samples × classes */
  probabilities: Float64Array;
  /** For new samples, where the classifier can tell: above 1, a sample is far from the training data. */
  novelty?: Float64Array;
}

export interface FitRequest {
  /** After the first stage of `featureMap`. */
  samples: Samples;
  inputShape: Shape;
  featureMap: FeatureMap;
  hints: DataHints;
  /** A class for every sample. The fit reads those of `train` only. */
  labels: Int32Array;
  classCount: number;
  /** Inner folds keep groups whole where the training part has enough of them. */
  groups: Int32Array | null;
  /** For an aligned map: each sample's person or session. */
  domains?: Int32Array;
  /** Inner folds are consecutive blocks, as for trials that follow each other in time. */
  consecutive: boolean;
  train: Int32Array;
  /** Scored once the fit is final; may be empty. */
  test: Int32Array;
  method: string;
  options: ModelOptions;
  noise: Noise | null;
  /** Must not depend on the method: all methods get the same inner folds and noise. */
  seed: number;
  /** False spares the out-of-fold fits where nothing is tuned and nobody will ask for probabilities or novelty. */
  calibrate: boolean;
}

export interface SetAside {
  /** The sample's index in the dataset. */
  index: number;
  /** An "out-of-fold" sample was fitted, but was so far on the wrong side when held out that its label is in doubt. */
  reason: "slack" | "norm" | "out-of-fold";
  /** Its slack, or its norm as a multiple of the median. */
  size: number;
  /** The class that it looks like instead of its own. None for a sample that is merely too large. */
  suspected?: number;
}

/** How one pair's final fit went. */
export interface PairReport {
  objective: number;
  iterations: number;
  converged: boolean;
  gap?: number;
  optimality?: Optimality;
  trace: TracePoint[];
}

export interface TuningReport {
  folds: number;
  /** Those that ran all folds. One is `chosen`, and its fit is the one reported; `share` is each one's part in the model. */
  candidates: { parameters: Parameters; score: number; chosen: boolean; share: number }[];
  /** The tuned parameters whose choice lies at an end of their grid, where the score was still clearly rising. */
  atEdge: (keyof Parameters)[];
}

export interface Fit {
  classifier: Classifier;
  /** The options as they were applied, defaults and tuned values filled in. */
  applied: ModelOptions;
  /** In the order of `classifier.pairs`. */
  reports: PairReport[];
  tuning: TuningReport | null;
  setAside: SetAside[];
  /** The final fit alone, without preparation, tuning or calibration. */
  fitSeconds: number;
  /** For `request.test`, with the request's noise. */
  test: Prediction;
  warnings: string[];
}
