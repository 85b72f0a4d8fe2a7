import { UserError } from "../../native-workers/base/errors.ts";
import { counted, listed, percent, quoted } from "../base/words.ts";
import { summarise } from "../data/labels.ts";
import type { DataSummary, LabelledData } from "../data/types.ts";
import { findTypos } from "../data/typos.ts";

/** From this ratio of the largest class to the smallest, plain accuracy flatters. */
const UNEVEN = 3;
/** From so many classes, and this many for each sample, the labels are ids. */
const [FEWEST_ABSURD, NEARLY_ALL] = [5, 0.75];

/** Refuses a single class, and warns of classes that will make a score hard to trust. */
export function reviewClasses({ classes, samples, shape }: DataSummary, subject: string, option?: string): string[] {
  if (classes.length < 2) {
    const found = classes.length === 0 ? "no class" : `only one class, ${quoted(classes[0].name)}`;
    const cure =
      option === "classes"
        ? "Keep another with --classes."
        : `Add samples of another, or check the ${option === "label" ? "--label column" : "labels"}.`;
    throw new UserError(`${subject} has ${found}, and a classifier needs two. ${cure}`, "bad-input", option);
  }
  if (classes.length >= FEWEST_ABSURD && classes.length > NEARLY_ALL * samples) {
    const cause = `${subject}: ${counted(samples, "sample")} fall into ${classes.length} classes, nearly one each, so these are names and no classes`;
    throw new UserError(`${cause}. Say where the classes are.`, "ambiguous", option ?? "label");
  }
  const bySize = classes.toSorted((a, b) => b.count - a.count);
  const [largest, smallest] = [bySize[0], bySize[bySize.length - 1]];
  const typos = findTypos(classes);
  const singles = classes
    .filter(({ name, count }) => count === 1 && !typos.some((typo) => typo.name === name))
    .map(({ name }) => quoted(name));
  const warnings = typos.map(
    ({ name, count, meant }) =>
      `The label ${quoted(name)} (${counted(count, "sample")}) looks like a typing mistake for ${quoted(meant)}. ` +
      `To merge them, give --classes ${quoted(`${meant}=${name},...`)}.`,
  );
  if (shape[0] * shape[1] === 1)
    warnings.push(
      "Each sample is a single number, 1 × 1. If a whole file or a column is one sample, say so with --layout.",
    );
  if (singles.length > 0) warnings.push(`Only one sample has the label ${listed(singles)}. Is that a typing error?`);
  if (largest.count >= UNEVEN * smallest.count) {
    warnings.push(
      `The classes are uneven: ${counted(largest.count, "sample")} of ${quoted(largest.name)} against ` +
        `${smallest.count} of ${quoted(smallest.name)}. Always guessing ${quoted(largest.name)} scores ` +
        `${percent(largest.count / samples)}, so go by balanced accuracy or AUC.`,
    );
  }
  return warnings;
}

/** Warns of what would make the test part, or any split, mislead. */
export function reviewSamples(data: LabelledData, duplicates: number[][]): string[] {
  const trainCount = data.samples.count - data.testCount;
  const example = (sets: number[][]): string =>
    `${data.names[sets[0][0]]} and ${data.names[sets[0][sets[0].length - 1]]}`;
  const warnings: string[] = [];
  if (duplicates.length > 0) {
    const copies = duplicates.reduce((sum, set) => sum + set.length - 1, 0);
    const subject = counted(copies, "sample is a duplicate of another", "samples are duplicates of others");
    const mixed = duplicates.filter((set) => set.some((sample) => data.labels[sample] !== data.labels[set[0]])).length;
    const labels = mixed > 0 ? ` In ${counted(mixed, "case")} the copies have different labels.` : "";
    warnings.push(
      `${subject}, such as ${example(duplicates)}. Copies on both sides of a split raise the score.${labels}`,
    );
  }
  const leaks = duplicates.filter((set) => set[0] < trainCount && set[set.length - 1] >= trainCount);
  if (leaks.length > 0) {
    const count = leaks.reduce((sum, set) => sum + set.filter((sample) => sample >= trainCount).length, 0);
    const subject = counted(count, "test sample is", "test samples are");
    warnings.push(`${subject} also in the training part, such as ${example(leaks)}, so the test score is too high.`);
  }
  const trained = new Set(data.labels.subarray(0, trainCount));
  const unseen = data.classes.filter((_, position) => !trained.has(position)).map(quoted);
  if (unseen.length > 0) warnings.push(`Only the test part has samples of ${listed(unseen)}.`);
  return warnings;
}

/** Edited data, with the warnings that hold of them in place of those that held before. */
export function reviewAgain(before: LabelledData, after: LabelledData): LabelledData {
  const [stale, fresh] = [before, after].map((data) => [
    ...reviewClasses(summarise(data), "The dataset"),
    ...reviewSamples(data, data.duplicates ?? []),
  ]);
  return { ...after, warnings: [...after.warnings.filter((warning) => !stale.includes(warning)), ...fresh] };
}
