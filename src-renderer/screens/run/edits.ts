import type { RequestOf, RunRequest, TrainResult, TrainSettings } from "../../../src-main/api/types.ts";
import { number } from "../../logic/format.ts";

export type Suspect = TrainResult["setAside"][number];
/** What to do with a sample. A number is the class to give it. */
export type Decision = "keep" | "exclude" | number;

export function editsOf(
  decisions: Map<number, Decision>,
  classes: string[],
): Required<Pick<RequestOf<"datasets.edit">, "exclude" | "relabel">> {
  const entries = [...decisions];
  return {
    exclude: entries.flatMap(([index, decision]) => (decision === "exclude" ? [index] : [])),
    relabel: entries.flatMap(([index, decision]) =>
      typeof decision === "number" ? [{ index, label: classes[decision] }] : [],
    ),
  };
}

/** The same run on the edited dataset, whose own test part is the earlier run's test samples. */
export function settingsAfterEdit(settings: TrainSettings, dataset: string): RunRequest {
  return { ...settings, dataset, name: undefined, holdout: settings.holdout === 0 ? 0 : undefined };
}

export function reasonOf({ reason, size }: Suspect): string {
  if (reason === "norm") return `${number(size, 2)} times the usual size`;
  const where = size > 1 ? "On the wrong side" : "Inside the margin";
  return `${where}${reason === "out-of-fold" ? " when held out" : ""}, slack ${number(size)}`;
}
