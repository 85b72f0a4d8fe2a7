import { counted, percent, quoted } from "../base/words.ts";
import type { Model } from "../models/types.ts";
import { headlineOf } from "./headline.ts";
import type { ModelScore, StudyResult, SubjectResult, TestReport } from "./types.ts";
import { withInterval } from "./verdicts.ts";

/** `source` says how the test samples were chosen. */
export function scoreOf(scored: TestReport | StudyResult | SubjectResult, source: string): ModelScore {
  return { ...headlineOf(scored), accuracy: scored.accuracy ?? 0, aboveChance: scored.aboveChance, source };
}

/** "48 of the 70 samples", "all 45 samples of the subject "S001"" */
export function describeFitted(trained: number, available: number | undefined, subject?: string): string {
  const whose = subject === undefined ? "" : ` of the subject ${quoted(subject)}`;
  const amount = counted(available ?? trained, "sample") + whose;
  if (available === undefined) return amount;
  return trained < available ? `${trained.toLocaleString("en")} of the ${amount}` : `all ${amount}`;
}

export function finalVerdict({ value, interval, chance, aboveChance, source }: ModelScore, fitted: string): string {
  return [
    aboveChance
      ? `Expect a balanced accuracy of about ${percent(value)}.`
      : "This model has not been shown to beat chance.",
    `It was fitted on ${fitted}, so none is left to test it.`,
    `The same recipe scored ${withInterval({ value, interval })} on ${source}, against ${percent(chance)} by chance.`,
  ].join(" ");
}

/** For whoever saves a model that was kept from some of its data. */
export function partialFitNotes({ origin: { trainSamples, availableSamples = 0 } }: Model): string[] {
  const fitted = describeFitted(trainSamples, availableSamples);
  return trainSamples < availableSamples
    ? [`This model was fitted on ${fitted}. Its run's final model (\`hlsmm train --from RUN\`) is fitted on all.`]
    : [];
}
