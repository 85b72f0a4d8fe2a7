import { UserError } from "../base/errors.ts";
import { featureById, featureShape } from "../features/maps.ts";
import type { FeatureMap, ScaleId } from "../features/types.ts";
import { parameterNames } from "../solvers/parameters.ts";
import type { Grid, GridPreset, Method, Parameters } from "../solvers/types.ts";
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
function classWeightFor(
  { options, classCount }: FitRequest,
  sizes: number[],
  uneven: boolean,
  mayMoveThreshold: boolean,
): ClassWeight {
  if (options.classWeight === "threshold" && classCount > 2) {
    throw new UserError(
      `A moved threshold needs two classes, and these data have ${classCount}. Use balanced class weights.`,
      "bad-input",
      "classWeight",
    );
  }
  if (options.classWeight) return options.classWeight;
  if (!uneven) return "none";
  return mayMoveThreshold && classCount === 2 && Math.min(...sizes) >= FEWEST_FOR_THRESHOLD ? "threshold" : "balanced";
}

export function presetOf(options: ModelOptions, { id }: Pick<FeatureMap, "id">): GridPreset {
  return options.grid ?? featureById(id).grid ?? "default";
}

interface Plan extends Required<Pick<ModelOptions, "screen" | "average" | "classWeight">> {
  preset: GridPreset;
  /** `spread` is that of the prepared samples. */
  grid(spread: number): Grid;
}

/** What to try, and the steps beyond the solver. Unless asked for, only a tuned method with `extraSteps` has those. */
export function planFit(request: FitRequest, method: Method): Plan {
  const { options, train, labels, classCount } = request;
  const shape = featureShape(request.inputShape, request.featureMap);
  const count = Math.round((2 * train.length) / classCount);
  const preset = presetOf(options, request.featureMap);
  const gridFor = (spread: number, lopsided: boolean): Grid =>
    method.grid({ count, shape, spread, lopsided }, fixedParameters(method, options), preset);
  const { candidates, untuned = false } = gridFor(1, false);
  const usual = method.extraSteps === true && preset !== "paper" && (untuned || candidates.length > 1);
  const sizes = [...membersBy(train, labels).values()].map((members) => members.length);
  // An untuned fit is so strongly regularised that even one trial too many in a class tips its b.
  const uneven = untuned || Math.max(...sizes) >= UNEVEN * Math.min(...sizes);
  const classWeight = classWeightFor(request, sizes, uneven, usual);
  const isSmall = train.length * (classCount - 1) < STEADY;
  return {
    // A method that has no untuned rule is tuned as ever.
    preset: preset === "untuned" && !untuned ? "default" : preset,
    grid: (spread) => gridFor(spread, uneven && classWeight !== "balanced"),
    screen: options.screen ?? (usual ? "on" : "off"),
    average: options.average ?? (untuned || (usual && isSmall) ? "on" : "off"),
    classWeight,
  };
}

/** Those of the method's parameters that the user gave. */
export function fixedParameters(method: Method, options: ModelOptions): Parameters {
  return Object.fromEntries(
    parameterNames(method).flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  );
}
