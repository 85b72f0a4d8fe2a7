import type { Method, Parameters } from "../solvers/types.ts";
import { membersBy } from "./folds.ts";
import type { FitRequest, ModelOptions, ScaleId } from "./types.ts";

/** Classes are weighted once the largest is this many times the smallest. */
const UNEVEN = 3;

/**
 * Where all entries share a unit, their relative sizes mean something, and standardising each would blow up the quiet
 * ones. A table's columns, and maybe an array's, each have a unit of their own.
 */
export function scaleFor({ options, featureMap, hints }: FitRequest, method: Method): ScaleId {
  if (method.input) return "none";
  const mixedUnits = featureMap.id === "raw" && (hints.kind === "table" || hints.kind === "array");
  return options.scale ?? (mixedUnits ? "entry" : "global");
}

export function classWeightFor({ options, train, labels }: FitRequest): "none" | "balanced" {
  const sizes = [...membersBy(train, labels).values()].map((members) => members.length);
  return options.classWeight ?? (Math.max(...sizes) >= UNEVEN * Math.min(...sizes) ? "balanced" : "none");
}

/** Those of the method's parameters that the user gave. */
export function fixedParameters(method: Method, options: ModelOptions): Parameters {
  return Object.fromEntries(
    method.parameters.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  );
}
