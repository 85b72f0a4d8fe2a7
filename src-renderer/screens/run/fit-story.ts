import type { TrainResult } from "../../../src-main/api/types.ts";
import { counted, percent, whole } from "../../logic/format.ts";
import { GLOSSARY } from "../../logic/glossary.ts";
import type { Fact } from "../../logic/options.ts";

type Fit = Pick<TrainResult, "classes" | "pairs" | "parameters" | "setAside" | "tuning">;

/** The part that each averaged setting has in the model. Empty where the model is a single fit. */
export function averagedShares({ tuning }: Pick<Fit, "tuning">): number[] {
  const shares = tuning?.candidates.map(({ share }) => share).filter((share) => share > 0) ?? [];
  return shares.length > 1 ? shares : [];
}

/** Why a label can go with a probability under a half, for the models where it can. */
export function unevenRemark({ classWeight }: Fit["parameters"]): string {
  return classWeight === "threshold" || classWeight === "balanced" ? GLOSSARY.uneven.text : "";
}

function screening({ parameters, setAside }: Fit): string {
  if (parameters.screen !== "on") return "";
  const far = setAside.filter(({ reason }) => reason === "norm").length;
  if (far === 0) return "No training sample lay so far from the rest that it had to be left out.";
  return `${counted(far, "training sample")} lay far from the rest and took no part in the fit. See Set aside.`;
}

function tuningOf({ tuning, parameters }: Fit): string {
  if (parameters.grid === "untuned")
    return "None: EEG has too few trials to tune on, so a fixed rule set the parameters.";
  if (!tuning || tuning.candidates.length < 2) return "None: there was only one setting to fit.";
  return `${counted(tuning.candidates.length, "setting")} were compared on ${tuning.folds} folds of the training part, not counting any dropped early. No test sample had a say.`;
}

function averaging(fit: Fit): string {
  const shares = averagedShares(fit);
  if (shares.length === 0)
    return fit.parameters.average === "on" ? "The model is the mean of one fit for each of several ranks." : "";
  return `The best setting may only be the luckiest, so the model is a weighted average of the best ${shares.length}. The leading one makes up ${percent(Math.max(...shares))} of it.`;
}

function weighting({ parameters: { classWeight } }: Fit): string {
  if (classWeight === "balanced") return "Each class counts alike in the fit, whatever its size.";
  if (classWeight !== "threshold") return "";
  return "The threshold was moved midway between the two classes' median scores on held-out training samples, so that neither class is favoured.";
}

function pairing({ classes, pairs }: Fit): string {
  if (pairs.length < 2) return "";
  return `One model was fitted for each of the ${whole(pairs.length)} pairs of the ${classes.length} classes. Below is the pair chosen above.`;
}

/** What was decided for the user on the way to the model, in plain words. */
export function fitStory(fit: Fit): Fact[] {
  return [
    { label: "Screening", value: screening(fit) },
    { label: "Tuning", value: tuningOf(fit) },
    { label: "Averaging", value: averaging(fit) },
    { label: "Uneven classes", value: weighting(fit) },
    { label: "Many classes", value: pairing(fit) },
  ].filter(({ value }) => value);
}
