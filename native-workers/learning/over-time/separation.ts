// How far apart the classes' means lie in each window, under many labellings at once. The covariance is that of all
// trials, which no shuffle changes, so a thousand labellings cost one matrix product. The statistic is Pillai's trace.
import { range, type Samples, sizeOf } from "../../base/samples.ts";
import { scaledSource } from "../../features/scaling.ts";
import { learnTransform } from "../../features/transform.ts";
import type { FeatureMap } from "../../features/types.ts";
import { gram, type Matrix, matrix, multiplyTransposed, rowOf, scaleRows, transpose } from "../../linalg/matrix.ts";
import { svd } from "../../linalg/svd.ts";
import { addScaled, dot, norm } from "../../linalg/vectors.ts";
import { withTrainingSet } from "../../linalg/with-training-set.ts";
import { ledoitWolf } from "../../solvers/eeg/ledoit-wolf.ts";
import { membersBy } from "../folds.ts";
import { median } from "../numbers.ts";
import { type TimeWindows, windowFeatures } from "./windows.ts";

/** With more trials and more features than this, whitening each window would take longer than the fits. */
const MOST_WHITENED = 1200;
/** In median norms. A larger trial, such as one with a blink, is shrunk to this. */
const LARGEST_TRIAL = 2;

export interface SeparationRequest {
  /** Whole trials, as imported. */
  samples: Samples;
  windows: TimeWindows;
  /** That of one window. It must not learn from labels. */
  featureMap: FeatureMap;
  classCount: number;
  /** Each has a class for every trial. */
  labellings: Int32Array[];
  /** Sets of trials whose statistics are added up: each person's in a per-person study, else all together. */
  pools: Int32Array[];
  /** For each trial, a run or a person whose own mean is taken from it. */
  strata: Int32Array;
}

/** Trials × features: scaled, and centred in each stratum. */
function centredFeatures(request: SeparationRequest, pool: Int32Array, samples: Samples): Matrix {
  const { windows, featureMap, strata } = request;
  const training = { samples, train: pool, labels: new Int32Array(samples.count), classCount: 1 };
  const { transform, unscaled } = learnTransform(
    training,
    new Int32Array(),
    featureMap,
    windows.averaged ? "entry" : "global",
  );
  const source = scaledSource(unscaled, transform, pool);
  const Z = matrix(pool.length, sizeOf(source.shape));
  const row = new Float32Array(Z.columns);
  for (let at = 0; at < Z.rows; at++) {
    source.read(at, row);
    rowOf(Z, at).set(row);
  }
  const stratumOf = pool.map((index) => strata[index]);
  for (const members of membersBy(range(0, Z.rows), stratumOf).values()) {
    const mean = new Float64Array(Z.columns);
    for (const at of members) addScaled(mean, 1 / members.length, rowOf(Z, at));
    for (const at of members) addScaled(rowOf(Z, at), -1, mean);
  }
  return Z;
}

function clipped(Z: Matrix): Matrix {
  const norms = Float64Array.from({ length: Z.rows }, (_, at) => norm(rowOf(Z, at)));
  const most = LARGEST_TRIAL * median(norms);
  const factors = norms.map((each) => (each > most && most > 0 ? most / each : 1));
  return scaleRows(Z, factors);
}

/** The trials along their principal axes, each over its deviation by Ledoit and Wolf's estimate. */
function whitened(Z: Matrix): Matrix {
  if (Math.min(Z.rows, Z.columns) > MOST_WHITENED) return Z;
  const read = (at: number, out: Float32Array): void => out.set(rowOf(Z, at));
  const { shrinkage, level } = withTrainingSet({ count: Z.rows, shape: [1, Z.columns], read }, ledoitWolf);
  const { values, left } = svd(Z);
  const varianceOf = (value: number): number => ((1 - shrinkage) * value ** 2) / Z.rows + shrinkage * level;
  const lengths = values.map((value) => value / Math.sqrt(varianceOf(value)) || 0);
  return transpose(scaleRows(left, lengths));
}

/** Labellings × trials: each row is a class's indicator, less its mean and of unit length. */
function contrastsOf(labellings: Int32Array[], pool: Int32Array, label: number): Matrix<Float32Array> {
  const values = new Float32Array(labellings.length * pool.length);
  labellings.forEach((labels, row) => {
    let size = 0;
    for (const index of pool) size += Number(labels[index] === label);
    const share = size / pool.length;
    const length = Math.sqrt(size * (1 - share)) || 1;
    for (let at = 0; at < pool.length; at++) {
      values[row * pool.length + at] = (Number(labels[pool[at]] === label) - share) / length;
    }
  });
  return { rows: labellings.length, columns: pool.length, values };
}

/** ‖Zᵀy‖² for each row y of Y, through the smaller of Z and ZZᵀ. */
function squaredProjections(Z: Matrix): (Y: Matrix<Float32Array>) => number[] {
  const isWide = Z.columns > Z.rows;
  const factor = isWide ? gram(Z) : transpose(Z);
  const narrowed = { ...factor, values: new Float32Array(factor.values) };
  return (Y) => {
    const products = multiplyTransposed(Y, narrowed);
    const other = isWide ? { ...Y, values: new Float64Array(Y.values) } : products;
    return Array.from({ length: Y.rows }, (_, row) => dot(rowOf(products, row), rowOf(other, row)));
  };
}

/** Labellings × windows. */
export function separationOverTime(request: SeparationRequest): number[][] {
  const { windows, labellings, classCount } = request;
  const curves = labellings.map(() => windows.starts.map(() => 0));
  for (const pool of request.pools) {
    // Of two classes, each contrast is the other's negative.
    const contrasts = Array.from({ length: classCount > 2 ? classCount : 1 }, (_, label) =>
      contrastsOf(labellings, pool, label),
    );
    const featuresIn = windowFeatures(request.samples, pool, windows, request.featureMap);
    windows.starts.forEach((_, window) => {
      const project = squaredProjections(
        clipped(whitened(clipped(centredFeatures(request, pool, featuresIn(window))))),
      );
      for (const Y of contrasts) project(Y).forEach((value, row) => (curves[row][window] += value));
    });
  }
  return curves;
}
