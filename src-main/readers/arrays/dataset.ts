import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, namesOf } from "../../base/words.ts";
import { renameClasses } from "../../data/class-names.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Axis, LabelledData, Progress } from "../../data/types.ts";
import { assemble, type Description, type Notes } from "../assemble.ts";
import type { Filled } from "../fill.ts";
import { describeGroup } from "../labels/choose-group.ts";
import { labelRuns, type OwnRun } from "../labels/runs.ts";
import type { LabelSheet } from "../labels/types.ts";
import { recipeAdvice } from "../recordings/suggest.ts";
import { listingOf } from "./by-file.ts";
import { findMontage, type Montage, trialAxes } from "./channels.ts";
import { findClassNames } from "./class-names.ts";
import { couldBeSamples, looseLeaves } from "./companions.ts";
import { readExported } from "./exported.ts";
import { type Form, formOf, runOfStack } from "./form.ts";
import { findGroups } from "./groups.ts";
import { findLabelled } from "./labelled.ts";
import { type ArrayFile, type Leaf, nameOfLeaf, valueCount } from "./leaves.ts";
import { chooseOrder } from "./order.ts";
import type { Stack } from "./stack.ts";

/** `sheets` list the files. */
export function readArrays(
  files: ArrayFile[],
  notes: Notes,
  progress: Progress,
  sheets: LabelSheet[] = [],
): LabelledData {
  const exported = readExported(files, notes, progress);
  if (exported) return exported;
  const isGuess = notes.options.x === undefined;
  const { pairs, facts } = findLabelled(files, sheets, notes);
  for (const { samples, labels, isTest } of pairs) {
    samples.role = isTest ? "test samples" : "samples";
    if (labels) labels.role = isTest ? "test labels" : "labels";
  }
  const first = pairs.find(({ isTest }) => !isTest) ?? pairs[0];
  const { stack } = first;
  chooseOrder(stack, notes);
  const given = { ...notes.options };
  const form = formOf(stack.shapeOf(0), stack.type, given, nameOfLeaf(stack.leaf));
  notes.guesses.push(...form.guesses);
  if (stack.shapeOf(0).length === 1 && !given.size && !given.transpose) notes.options.shape = form.shape;

  const sampled = pairs.map(({ samples }) => samples);
  const listing = listingOf(sampled, sheets);
  const isInSheet = sheets.some(({ titles }) => titles.includes(given.group ?? ""));
  const own = pairs.map((pair): OwnRun => {
    const { groups = null, source } = (isInSheet ? null : findGroups(pair, pair.stack.count, files, given.group)) ?? {};
    if (source) source.role = "groups";
    if (source && pair === first) {
      if (!given.group)
        notes.guesses.push(`Samples that agree in ${source.path} form a group, which folds keep together.`);
      notes.options.group ??= source.path;
      describeGroup(`its entry in ${source.path}`, notes);
    }
    return { ...runOfStack(pair.stack, form, given), labels: pair.texts, groups, isTest: () => pair.isTest };
  });
  const runs = labelRuns(own, listing, notes, facts);
  const labels = runs.flatMap((run) => run.labels);
  const renaming = findClassNames(files, labels, notes);

  const loose = looseLeaves(files, sampled);
  const montages = pairs.map((pair) => (form.keepsAxes ? findMontage(pair.stack, loose, given) : {}));
  checkAlike(montages);
  const montage = montages[pairs.indexOf(first)];
  noteMontage(montage, notes);
  notes.warnings.push(...unreadNotices(files, isGuess ? stack.leaf : null));
  if (given.sourceRate && !form.keepsAxes)
    notes.warnings.push("--source-rate has no effect, since the samples are not channels × time.");
  const data = assemble(runs, (filled) => describe(stack, form, montage, filled, given), form.shape, notes, progress);
  data.guesses.push(...recipeAdvice(data.preparation));
  const present = renaming?.filter(([label]) => data.classes.includes(label));
  return present ? renameClasses(data, present) : data;
}

/** Trials from several files line up only if their channels and rates do. */
function checkAlike(montages: Montage[]): void {
  const channels = montages.flatMap((montage) => montage.channels ?? []);
  const odd = channels.find(({ names }) => names.join().toLowerCase() !== channels[0].names.join().toLowerCase());
  if (odd) {
    const problem = `${odd.source.file.name} has other channels than ${channels[0].source.file.name}, or another order.`;
    throw new UserError(`${problem} Save all with the same channels in the same order.`);
  }
  const rates = montages.flatMap((montage) => montage.rate ?? []);
  const other = rates.find(({ value }) => Math.abs(value / rates[0].value - 1) > 0.01);
  if (other) {
    const [own, usual] = [other, rates[0]].map(({ source, value }) => `${source?.file.name} at ${value} Hz`);
    throw new UserError(`The trials were sampled at different rates: ${own} and ${usual}. Resample them to one.`);
  }
}

function noteMontage({ channels, rate }: Montage, { guesses, options }: Notes): void {
  if (channels) {
    channels.source.role = "channel names";
    guesses.push(`${channels.source.path} names the channels, which are the ${channels.axis ? "columns" : "rows"}.`);
    if (channels.axis === 1) guesses.push("Covariance and spectrum features need channels as rows: use --transpose.");
  }
  if (rate?.source) {
    rate.source.role = "sampling rate";
    guesses.push(`The sampling rate is ${rate.value} Hz, from ${rate.source.path}.`);
    options.sourceRate = rate.value;
  }
}

function describe(stack: Stack, form: Form, montage: Montage, filled: Filled, given: ReadOptions): Description {
  const { lowest, highest } = filled;
  const [trial, sample] = [trialAxes(stack, form.shape, montage), stack.shapeOf(0)];
  const { sides = [] } = form.keepsAxes ? stack.leaf.file : {};
  const [rows, columns] = (trial ?? [{ label: "Row" }, { label: "Column" }]).map((axis, side): Axis => {
    const names = sides[given.transpose ? 1 - side : side];
    return names ? { ...axis, names } : axis;
  });
  const kind = form.isPicture && !trial ? "image" : "array";
  const description: Description = { kind: "array", hints: { kind }, rows, columns, array: { sample } };
  if (form.planes) description.hints.planes = form.planes;
  if (montage.rate && columns.label === "Time") description.hints.rate = montage.rate.value;
  if (columns.values?.[0]) description.hints.start = columns.values[0];
  if (!trial && lowest >= 0 && highest <= 1) description.white = 1;
  else if (stack.type === "uint16" && highest > 255) description.white = 65535;
  return description;
}

/** `guessed` is the variable that was taken for the samples, where the user named none. */
function unreadNotices(files: ArrayFile[], guessed: Leaf | null): string[] {
  const leaves = files.flatMap((file) => file.leaves);
  const unread = leaves.filter(({ role }) => !role);
  const noticeOf = (leaf: Leaf): string | [] =>
    "cure" in leaf.value ? `${nameOfLeaf(leaf)} is a ${leaf.value.what}, and is not read. ${leaf.value.cure}` : [];
  const notices = unread.flatMap(noticeOf).slice(0, 5);
  const unused = files.filter((file) => !file.leaves.some(({ role }) => role));
  if (unused.length > 0) notices.push(`Nothing is used from ${namesOf(unused)}.`);
  // Items of cells and struct arrays are left aside, since they overlap with the list that they make.
  const hasItems = leaves.some(({ path, role }) => role && /[{(]/.test(path));
  const rivals = unread.filter((leaf) => !hasItems && !/[{(]/.test(leaf.path) && couldBeSamples(leaf));
  const large = rivals.filter(({ value }) => guessed && 4 * valueCount(value) > valueCount(guessed.value));
  const paths = [...new Set(large.map(({ path }) => path))];
  if (paths.length > 0) notices.push(`Not read: ${listed(paths)}. To use one as the samples, name it with --x.`);
  return notices;
}
