import { solvePositive } from "../../linalg/cholesky.ts";
import { conjugateGradients } from "../../linalg/conjugate-gradients.ts";
import type { TrainingSet } from "../../linalg/training-set.ts";
import { addScaled, dot, scale, sum } from "../../linalg/vectors.ts";
import { PrincipalAxes } from "./principal-axes.ts";
import type { Shrinkage } from "./shrinkage.ts";

/**
 * The Hessian of a function of (W, b): the identity on W, ρ · (I − the derivative of a shrinkage) on W, and
 * curvatureᵢ · (Xᵢ, 1)(Xᵢ, 1)ᵀ for each of the `chosen` samples.
 */
export interface Hessian {
  chosen: Int32Array;
  curvatures: Float64Array;
  /** Stands in for the curvature in b where no sample gives any. */
  biasCurvature: number;
  nuclear?: { rho: number; shrinkage: Shrinkage };
}

/** A vector in (W, b). */
export interface Vector {
  W: Float64Array;
  b: number;
}

/** Up to this many entries, factoring the Hessian is quicker than conjugate gradients, and indifferent to their units. */
const FACTORED_SIZE = 128;
/** Rough directions take a tenth more Newton steps than at 0.3, and a third fewer conjugate gradients. */
const REDUCTION = 0.5;
const MOST_STEPS = 200;

/** The Newton systems of one set of samples. Must be closed. */
export class NewtonSystems {
  readonly #samples: TrainingSet;
  #axes?: PrincipalAxes;

  constructor(samples: TrainingSet) {
    this.#samples = samples;
  }

  /** −Hessian⁻¹ · gradient. Eliminating b centres the chosen samples, which leaves a better conditioned system in W. */
  direction(hessian: Hessian, gradient: Vector): Vector {
    const { chosen, curvatures, biasCurvature } = hessian;
    const total = sum(curvatures) + biasCurvature;
    const mean = scale(this.#samples.combine(curvatures, chosen), 1 / total);
    const rightSide = addScaled(scale(gradient.W.slice(), -1), gradient.b, mean);
    const factored = this.#samples.size <= FACTORED_SIZE ? this.#byFactoring(hessian, mean, rightSide) : null;
    const W = factored ?? this.#byIteration(hessian, mean, rightSide);
    return { W, b: -gradient.b / total - dot(mean, W) };
  }

  close(): void {
    this.#axes?.close();
  }

  #byFactoring(
    { chosen, curvatures, nuclear }: Hessian,
    mean: Float64Array,
    rightSide: Float64Array,
  ): Float64Array | null {
    const H = this.#samples.scatter(chosen, curvatures, mean);
    // The scatter has 32-bit rounding, which must not cost it its definiteness.
    for (let at = 0; at < H.values.length; at += H.rows + 1) H.values[at] *= 1 + 1e-6;
    if (nuclear) addScaled(H.values, -nuclear.rho, nuclear.shrinkage.jacobian().values);
    return solvePositive(H, rightSide, 1 + (nuclear?.rho ?? 0));
  }

  #byIteration({ chosen, curvatures, nuclear }: Hessian, mean: Float64Array, rightSide: Float64Array): Float64Array {
    const rho = nuclear?.rho ?? 0;
    const derivative = nuclear?.shrinkage.derivative();
    const timesHessian = (direction: Float64Array): Float64Array => {
      const level = dot(mean, direction);
      const image = this.#samples.scoreAndCombine(direction, (score, at) => curvatures[at] * (score - level), chosen);
      addScaled(image, 1 + rho, direction);
      return derivative ? addScaled(image, -rho, derivative(direction)) : image;
    };
    this.#axes ??= new PrincipalAxes(this.#samples);
    const preconditioner = this.#axes.preconditioner(sum(curvatures), 1 + rho / 2);
    return conjugateGradients(timesHessian, rightSide, { reduction: REDUCTION, mostSteps: MOST_STEPS }, preconditioner);
  }
}
