import type { RequestOf, RunRequest, TrainResult, TrainSettings } from "../../../src-main/api/types.ts";
import { number, whole } from "../../logic/format.ts";
import { GLOSSARY } from "../../logic/glossary.ts";
import type { Fact } from "../../logic/options.ts";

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

/** The term that names and explains each reason. */
const REASONS = { norm: "farOut", "out-of-fold": "doubtful", slack: "givenUp" } as const;

export function reasonOf({ reason, size }: Suspect): string {
  const amount = reason === "norm" ? `${number(size, 2)} times as far` : `slack ${number(size)}`;
  return `${GLOSSARY[REASONS[reason]].term} (${amount})`;
}

/** The reasons that occur, each with its count and its meaning. */
export function reasonFacts(suspects: Suspect[]): Fact[] {
  return Object.entries(REASONS).flatMap(([reason, id]) => {
    const { length } = suspects.filter((suspect) => suspect.reason === reason);
    return length > 0 ? { label: `${GLOSSARY[id].term}: ${whole(length)}`, value: GLOSSARY[id].text } : [];
  });
}

/** The class that a suspect looks like. Runs of the first release did not record it, but two classes leave no choice. */
export function suspectedClass({ label, reason, suspected }: Suspect, classCount: number): number | undefined {
  return suspected ?? (classCount === 2 && reason !== "norm" ? 1 - label : undefined);
}
