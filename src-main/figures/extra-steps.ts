import { groups } from "d3-array";
import type { ModelOptions } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { listed } from "../base/words.ts";
import type { StudyResult } from "../studies/types.ts";

export const SCREENING = {
  option: "screen",
  name: "outlier screening",
  deed: "any training sample over five times the median distance from the mean was left out of tuning and fitting",
} as const;

const AVERAGING = {
  option: "average",
  name: "averaging",
  deed: "the final weights were a weighted mean over the best few settings, cut back to the largest of their ranks",
} as const;

/** Steps around a fit that some methods get and others do not, so that a comparison must name them. */
const EXTRA_STEPS = [SCREENING, AVERAGING];

type Step = (typeof EXTRA_STEPS)[number];

/** Each step that was on, with who had it: "HL-SMM only", or "all methods". */
export function extraSteps(results: StudyResult[]): { step: Step; methods: string }[] {
  const methodsOf = (own: StudyResult[]): string[] => [...new Set(own.map(({ method }) => methodById(method).label))];
  const all = methodsOf(results);
  // The untuned rule's mean over ranks is part of the method, and no choice among settings.
  const isOn = (step: Step, applied: ModelOptions): boolean =>
    applied[step.option] === "on" && !(step === AVERAGING && applied.grid === "untuned");
  return EXTRA_STEPS.flatMap((step) => {
    const own = methodsOf(results.filter(({ folds }) => folds.some((fold) => isOn(step, fold.parameters))));
    const some = `${listed(own, Infinity)}${all.length > 1 ? " only" : ""}`;
    return own.length > 0
      ? [{ step, methods: own.length > 1 && own.length === all.length ? "all methods" : some }]
      : [];
  });
}

/** For the caption of a table or chart that compares these results. */
export function extraStepsRemark(results: StudyResult[]): string {
  return groups(extraSteps(results), ({ methods }) => methods)
    .map(([methods, own]) => ` With ${listed(own.map(({ step }) => step.name))} for ${methods}.`)
    .join("");
}
