import type { Grid, Parameters } from "./types.ts";

/** The values to try for one parameter. `toValue` gives them their unit, and may read the axes before it. */
export interface Axis {
  name: "cost" | "nuclear" | "kappa" | "truncate" | "gamma" | "degree";
  steps: number[];
  preferred: number;
  toValue?: (step: number, earlier: Parameters) => number;
}

/**
 * Every combination of the axes that the user left free, the last axis changing fastest. Each axis runs back and forth,
 * so that a candidate differs from the one before it by one step, which suits warm starts.
 */
export function gridOver(axes: Axis[], fixed: Parameters): Grid {
  let entries = [{ parameters: fixed, distance: 0 }];
  for (const { name, steps, preferred, toValue } of axes) {
    if (fixed[name] !== undefined) continue;
    entries = entries.flatMap((entry, at) =>
      (at % 2 ? steps.toReversed() : steps).map((step) => ({
        parameters: { ...entry.parameters, [name]: toValue?.(step, entry.parameters) ?? step },
        distance: entry.distance + ((steps.indexOf(step) - steps.indexOf(preferred)) / 2) ** 2,
      })),
    );
  }
  return {
    candidates: entries.map((entry) => entry.parameters),
    preferred: entries.findIndex(({ distance }) => distance === 0),
    ...(entries.length > 1 && { distances: entries.map(({ distance }) => distance) }),
  };
}

/** A parameter that a complete setting holds. */
export function required(parameters: Parameters, name: Axis["name"]): number {
  const value = parameters[name];
  if (value === undefined) throw new Error(`The solver was given no ${name}.`);
  return value;
}
