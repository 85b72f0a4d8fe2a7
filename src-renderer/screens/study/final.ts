import type { StudyResult, StudyRun } from "../../../src-main/api/types.ts";

export function canRefit({ folds, pending }: StudyResult): boolean {
  return folds.length > 0 && pending === 0;
}

/** How many people the study fitted a model each for; 0 where it pooled them. */
export function peopleIn({ settings }: StudyRun, result: StudyResult): number {
  return settings.subjects === "within" ? result.subjects.length : 0;
}

/** What the button beside it will do. */
export function refitSentence(run: StudyRun, result: StudyResult, recipe: string): string {
  const people = peopleIn(run, result);
  if (people > 1) return `Fits ${recipe} for each of the ${people} people, on all of that person's samples.`;
  const whose = result.subjects.length > 1 ? `, of all ${result.subjects.length} people together` : "";
  return `Fits ${recipe} on all the samples${run.data.length > 1 ? ` of ${result.dataset}` : ""}${whose}.`;
}
