import type { Operator } from "../../linalg/conjugate-gradients.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";
import { gram, type Matrix, matrix, multiply, rowOf } from "../../linalg/matrix.ts";
import { orthonormalise } from "../../linalg/qr.ts";
import { TrainingSet } from "../../linalg/training-set.ts";
import { addScaled, sum } from "../../linalg/vectors.ts";

const MOST_AXES = 128;
const MOST_AXIS_VALUES = 2 ** 20;
const MOST_SAMPLES = 1500;

/**
 * The directions in which the samples vary most, roughly. Images and recordings vary far more along a few than along
 * the rest, and conjugate gradients are several times quicker once those are evened out. Must be closed.
 */
export class PrincipalAxes {
  readonly #axes: TrainingSet;
  readonly #variances: Float64Array;

  /** One step of subspace iteration on some of the samples, from a few of them. */
  constructor(samples: TrainingSet) {
    const stride = Math.ceil(samples.count / MOST_SAMPLES);
    const some = samples.all.filter((index) => index % stride === 0);
    const count = Math.ceil(Math.min(MOST_AXES, some.length / 8, samples.size / 4, MOST_AXIS_VALUES / samples.size));
    const seeds = some.filter((_, at) => at % 8 === 0).subarray(0, count);
    const weights = centredRows(samples.cross(seeds, some));
    const spanning = matrix(count, samples.size);
    for (let k = 0; k < count; k++) rowOf(spanning, k).set(samples.combine(rowOf(weights, k), some));
    const basis = orthonormalise(spanning);
    const { values, vectors } = symmetricEigen(gram(centredRows(samples.products(basis, some))));
    const axes = multiply(vectors, basis);
    this.#variances = values.map((value) => Math.max(value, 0) / some.length);
    this.#axes = new TrainingSet({ count, shape: samples.shape, read: (k, out) => out.set(rowOf(axes, k)) });
  }

  /** A multiple of (weight · covariance + shift · I)⁻¹, taking every other direction to vary like the last axis. */
  preconditioner(weight: number, shift: number): Operator {
    const rest = weight * this.#variances[this.#variances.length - 1] + shift;
    // The floor keeps it positive definite in spite of the axes' rounding.
    const changes = this.#variances.map((variance) => Math.max(rest / (weight * variance + shift), 1e-5) - 1);
    const correction: Operator = (x) => this.#axes.scoreAndCombine(x, (along, k) => changes[k] * along);
    return (x) => addScaled(correction(x), 1, x);
  }

  close(): void {
    this.#axes.close();
  }
}

/** Takes each row's mean from it, in place. */
function centredRows(A: Matrix): Matrix {
  const ones = new Float64Array(A.columns).fill(1);
  for (let k = 0; k < A.rows; k++) addScaled(rowOf(A, k), -sum(rowOf(A, k)) / A.columns, ones);
  return A;
}
