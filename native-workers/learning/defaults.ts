import { UserError } from "../base/errors.ts";
import { featureById, featureShape } from "../features/maps.ts";
import type { ScaleId } from "../features/types.ts";
import { parameterNames } from "../solvers/parameters.ts";
import type { Grid, Method, Parameters } from "../solvers/types.ts";
import { membersBy } from "./folds.ts";
import type { ClassWeight, FitRequest, ModelOptions } from "./types.ts";

/** Classes are uneven once the largest is this many times the smallest. */
const UNEVEN = 3;
/** In the small class: enough to place its median score. */
const FEWEST_FOR_THRESHOLD = 10;
/** Samples over all pairs of classes. From here on, tuning is steady enough that an average only costs time. */
const STEADY = 2000;

export function scaleFor({ options, featureMap, hints }: FitRequest, method: Method): ScaleId {
  return method.input ? "none" : (options.scale ?? featureById(featureMap.id).scale?.(hints) ?? "global");
}

/**
 * Weights make a fit lean on the few samples of a small class, and overfit them. With two classes, a moved threshold
 * does without that. It does not suit the hinge loss, whose unweighted fit can be W = 0.
 */
function classWeightFor({ options, classCount }: FitRequest, sizes: number[], mayMoveThreshold: boolean): ClassWeight {
  if (options.classWeight === "threshold" && classCount > 2) {
    throw new UserError(
      `A moved threshold needs two classes, and these data have ${classCount}. Use balanced class weights.`,
      "bad-input",
      "classWeight",
    );
  }
  if (options.classWeight) return options.classWeight;
  if (!areUneven(sizes)) return "none";
  return mayMoveThreshold && classCount === 2 && Math.min(...sizes) >= FEWEST_FOR_THRESHOLD ? "threshold" : "balanced";
}

function areUneven(sizes: number[]): boolean {
  return Math.max(...sizes) >= UNEVEN * Math.min(...sizes);
}

interface Plan extends Required<Pick<ModelOptions, "screen" | "average" | "classWeight">> {
  /** `spread` is that of the prepared samples. */
  grid(spread: number): Grid;
}

/** What to try, and the steps beyond the solver. Unless asked for, only a tuned method with `extraSteps` has those. */
export function planFit(request: FitRequest, method: Method): Plan {
  const { options, train, labels, classCount } = request;
  const shape = featureShape(request.inputShape, request.featureMap);
  const count = Math.round((2 * train.length) / classCount);
  const gridFor = (spread: number, lopsided: boolean): Grid =>
    method.grid({ count, shape, spread, lopsided }, fixedParameters(method, options), options.grid ?? "default");
  const usual = method.extraSteps === true && options.grid !== "paper" && gridFor(1, false).candidates.length > 1;
  const sizes = [...membersBy(train, labels).values()].map((members) => members.length);
  const classWeight = classWeightFor(request, sizes, usual);
  const isSmall = train.length * (classCount - 1) < STEADY;
  return {
    grid: (spread) => gridFor(spread, areUneven(sizes) && classWeight !== "balanced"),
    screen: options.screen ?? (usual ? "on" : "off"),
    average: options.average ?? (usual && isSmall ? "on" : "off"),
    classWeight,
  };
}

/** Those of the method's parameters that the user gave. */
export function fixedParameters(method: Method, options: ModelOptions): Parameters {
  return Object.fromEntries(
    parameterNames(method).flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  );
}
