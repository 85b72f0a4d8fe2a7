/** Whoever gives an option expects an effect, and is told where it has none. */
import { METHODS } from "../../native-workers/solvers/methods.ts";
import type { Method } from "../../native-workers/solvers/types.ts";
import { flagOf } from "../base/options.ts";
import { listed } from "../base/words.ts";
import type { RunSettings, StudySettings } from "./settings.ts";
import type { Split } from "./splits.ts";
import type { Caution } from "./types.ts";

function noEffect(keys: string[], reason: string): Caution[] {
  return keys.length > 0 ? [{ code: "solver", message: `${listed(keys.map(flagOf))} had no effect: ${reason}.` }] : [];
}

export function unusedOptions(settings: RunSettings, methods: Method[]): Caution[] {
  const given = [
    ...Object.keys(settings.model),
    ...(settings.kind === "study" ? settings.sweep.map(({ name }) => name) : []),
  ];
  const takes = (some: Method[], key: string): boolean => some.some(({ parameters }) => key in parameters);
  const foreign = given.filter((key) => takes(METHODS, key) && !takes(methods, key));
  const usesFrequencies = methods.some(({ input }) => (input?.id ?? settings.model.features) === "cca");
  const idle = given.filter((key) => key === "tau" && takes(methods, key) && settings.model.solver !== "pam");
  return [
    ...noEffect(foreign, `${listed(methods.map(({ label }) => label))} cannot use it`),
    ...noEffect(usesFrequencies ? [] : given.filter((key) => key === "frequencies"), "only filter-bank CCA uses it"),
    ...noEffect(idle, "only the PAM solver uses it"),
  ];
}

export function unusedSplitOptions({ folds, holdout, repeats = 1, noise }: StudySettings, cv: Split["cv"]): Caution[] {
  const drawn = cv === "kfold" || cv === "holdout";
  return [
    ...noEffect(folds && (cv === "holdout" || cv === "given") ? ["folds"] : [], "this kind of split has one test part"),
    ...noEffect(holdout && cv !== "holdout" ? ["holdout"] : [], "only a hold-out split has a share"),
    ...noEffect(
      repeats > 1 && !drawn && noise.length === 0 ? ["repeats"] : [],
      "this kind of split gives the same folds each time, and they count once",
    ),
  ];
}
