import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, listed } from "../../base/words.ts";
import type { Notes } from "../assemble.ts";
import { describeHoldings } from "./companions.ts";
import { type ArrayFile, describeValue, type Leaf, nameOfLeaf } from "./leaves.ts";
import { listLength, listOf } from "./lists.ts";
import { intendedLabels, type Pair } from "./pairing.ts";
import { axesOf } from "./stack.ts";

/** The axis that counts each pair's samples, from 0. Where two fit, another pair may settle it. */
export function chooseAxes(pairs: Pair[], files: ArrayFile[], chosen: number | undefined): number[] {
  const fitting = pairs.map((pair) => {
    const count = (pair.labels && listOf(pair.labels)?.length) ?? 0;
    const axes = axesOf(pair.samples).flatMap((length, axis) => (length === count ? [axis] : []));
    if (count === 0 || axes.length === 0) throw lacksLabels(pair, files);
    return axes;
  });
  return pairs.map(({ samples }, at) => {
    const numbers = listed(fitting[at].map((axis) => String(axis + 1)));
    if (chosen !== undefined && samples.value.kind !== "pieces") {
      if (fitting[at].includes(chosen - 1)) return chosen - 1;
      const problem = `${subjectOf(samples)}, and axis ${chosen} is not as long as the labels.`;
      throw new UserError(`${problem} That is true of axis ${numbers}.`, "bad-input", "sampleAxis");
    }
    if (fitting[at].length === 1) return fitting[at][0];
    const alike = fitting.filter((_, other) => axesOf(pairs[other].samples).length === axesOf(samples).length);
    const agreed = fitting[at].filter((axis) => alike.every((axes) => axes.includes(axis)));
    if (agreed.length === 1) return agreed[0];
    const problem = `${subjectOf(samples)}, and axes ${numbers} are as long as the labels.`;
    throw new UserError(`${problem} Say which counts the samples with --sample-axis.`, "ambiguous", "sampleAxis");
  });
}

/** With no labels to go by: the axis whose length differs among the variables, or else MATLAB's last and NumPy's first. */
export function unlabelledAxis(leaves: Leaf[], { options, guesses }: Notes): number {
  if (leaves[0].value.kind === "pieces") return 0;
  const shapes = leaves.map(axesOf);
  const varying = shapes[0].findIndex((length, axis) => shapes.some((shape) => shape[axis] !== length));
  const usual = leaves[0].file.format.startsWith("MAT") && shapes[0].length > 2 ? shapes[0].length - 1 : 0;
  const axis = options.sampleAxis ? options.sampleAxis - 1 : varying < 0 ? usual : varying;
  const short = leaves.find((_, at) => axis >= shapes[at].length);
  if (short)
    throw new UserError(
      `${subjectOf(short)}, which has no axis ${axis + 1}. Choose another.`,
      "bad-input",
      "sampleAxis",
    );
  if (!options.sampleAxis) guesses.push(`Axis ${axis + 1} counts the samples.`);
  options.sampleAxis = axis + 1;
  return axis;
}

function subjectOf(samples: Leaf): string {
  return `${nameOfLeaf(samples)} is ${describeValue(samples.value)}`;
}

function lacksLabels(pair: Pair, files: ArrayFile[]): UserError {
  const { samples, companions } = pair;
  const meant = intendedLabels(pair);
  const refusal = (message: string): UserError => new UserError(message, "bad-input", "y");
  if (!meant) {
    const related = files.filter((file) => file === samples.file || companions.some((leaf) => leaf.file === file));
    const cure = "Name a variable of classes with --y, or add a file of labels.";
    return refusal(`${subjectOf(samples)}, but no labels go with it. ${describeHoldings(related)} ${cure}`);
  }
  if (listLength(meant) === 0 || !listOf(meant)) {
    return refusal(`${subjectOf(meant)}, which is no list of labels. Name a row or a column of classes with --y.`);
  }
  if (axesOf(samples).includes(listLength(meant))) {
    return refusal(`${nameOfLeaf(meant)}: its values do not recur as classes do. Name a variable of classes with --y.`);
  }
  const problem = `${subjectOf(samples)}, but ${meant.path} has ${counted(listLength(meant), "label")}, which fits no axis.`;
  if (meant.value.kind === "text" && axesOf(samples).includes(listLength(meant) - 1) && meant.file !== samples.file) {
    return refusal(`${problem} If the first is a header, give --header yes.`);
  }
  return refusal(`${problem} Give one label for each sample, or name others with --y.`);
}
