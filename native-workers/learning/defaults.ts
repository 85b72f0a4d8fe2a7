import { UserError } from "../base/errors.ts";
import type { ScaleId } from "../features/types.ts";
import type { Grid, Method, Parameters } from "../solvers/types.ts";
import { membersBy } from "./folds.ts";
import type { ClassWeight, FitRequest, ModelOptions } from "./types.ts";

/** Classes are uneven once the largest is this many times the smallest. */
const UNEVEN = 3;
/** In the small class: enough to place its median score. */
const FEWEST_FOR_THRESHOLD = 10;
/** Samples over all pairs of classes. From here on, tuning is steady enough that an average only costs time. */
const STEADY = 2000;

/**
 * Among pixels and derived features, relative sizes mean something, and standardising each entry would blow up the quiet
 * ones. A table's columns, and maybe an array's, each have a unit of their own, and an electrode has its own gain.
 */
export function scaleFor({ options, featureMap, hints }: FitRequest, method: Method): ScaleId {
  if (method.input) return "none";
  const mixedUnits = featureMap.id === "raw" && hints.kind !== "image";
  return options.scale ?? (mixedUnits ? "entry" : "global");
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

/** What to try, and the steps beyond the solver. Unless asked for, only a tuned HL-SMM has those. */
export function planFit(request: FitRequest, method: Method): Plan {
  const { samples, options, train, labels, classCount } = request;
  const count = Math.round((2 * train.length) / classCount);
  const gridFor = (spread: number, lopsided: boolean): Grid =>
    method.grid(
      { count, shape: samples.shape, spread, lopsided },
      fixedParameters(method, options),
      options.grid ?? "default",
    );
  const usual = method.id === "hl-smm" && options.grid !== "paper" && gridFor(1, false).candidates.length > 1;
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
    method.parameters.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  );
}
