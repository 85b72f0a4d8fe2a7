/** The parameters that several families of methods share. */
import type { Parameter } from "../base/parameters.ts";
import type { Method, Parameters } from "./types.ts";

export function bothEnds(least: number, most: number): number[] {
  return [least, most];
}

export const COST: Parameter = {
  label: "Cost C",
  placeholder: "C",
  help: "The weight of the loss in the baselines; larger fits the training part more closely. Tuned by default.",
  values: "positive",
  sweepable: true,
  openEnds: bothEnds,
};

export const STOPPING = {
  maxIterations: {
    label: "Most iterations",
    placeholder: "N",
    help: "The cap on a solver's iterations. Reaching it is always reported.",
    values: "count",
  },
  tolerance: {
    label: "Tolerance",
    placeholder: "TOL",
    help: "The relative change, or duality gap, at which a solver stops. 0 runs every iteration.",
    values: "nonnegative",
  },
} satisfies Method["parameters"];

export function parameterNames({ parameters }: Method): (keyof Parameters)[] {
  return Object.keys(parameters) as (keyof Parameters)[];
}
