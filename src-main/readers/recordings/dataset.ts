/** From a plan to a labelled dataset of trials, channels × time. */
import type { Samples } from "../../../native-workers/base/samples.ts";
import { rounded } from "../../base/numbers.ts";
import { listed, namesOf, quoted } from "../../base/words.ts";
import { sortClasses } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Axis, LabelledData, Preparation, Progress } from "../../data/types.ts";
import { MICROVOLTS } from "../../formats/recordings/channels.ts";
import type { Outline } from "../../formats/recordings/types.ts";
import { placeElectrodes } from "../../signal/montage.ts";
import type { Notes } from "../assemble.ts";
import { heldOutPart, partOfSteps, stepsOf } from "../parts.ts";
import {
  describeFaults,
  type FileTrials,
  gatherTrials,
  type Keeps,
  keptTrials,
  nameTrial,
  noTrialsLeft,
} from "./gather.ts";
import { groupTrials } from "./groups.ts";
import { overlap, placeTrials } from "./place.ts";
import type { Plan } from "./plan.ts";
import { recipeHints } from "./recipes.ts";
import { alongLabels } from "./sliding.ts";
import { channelsNamed, rateOf, toSamples } from "./steps.ts";
import type { Survey, Surveyed } from "./survey.ts";

const isSound: Keeps = ({ fault }) => fault === undefined;

export function placeAll({ files, classOf, steps, slides, options }: Plan): FileTrials[] {
  return heldOutLast(files).files.map((file) => {
    const events = file.events.filter(({ name }) => classOf.has(name));
    const starts = slides === "labels" ? alongLabels(file, events, options) : events;
    return { file, trials: placeTrials(file, starts, steps) };
  });
}

function channelAxis(outline: Outline, names: string[]): Axis {
  const points = channelsNamed(outline, names).map(({ location }) => location);
  const places = placeElectrodes(names, points)?.map(
    (place): [number, number] | null => place && [rounded(place.x), rounded(place.y)],
  );
  return { label: "Channel", names, ...(places && { places }) };
}

function prepare({ files, steps, unit, slides }: Plan, options: ReadOptions, { shape }: Samples): Preparation {
  const recorded = rateOf(files[0], steps.channels);
  const start = toSamples(steps.window[0], recorded) / recorded;
  return {
    kind: "recording",
    shape,
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    hints: { kind: "recording", rate: steps.rate, band: steps.band, start, ...recipeHints(options) },
    rows: channelAxis(files[0], steps.channels),
    columns: { label: "Time", unit: "s", values: Array.from({ length: shape[1] }, (_, at) => start + at / steps.rate) },
    unit,
    ...(slides && { slides }),
  };
}

/** The channels that carry nothing in any trial: what is left of a constant after filtering is rounding. */
function flatChannels({ values, count, shape: [rows, points] }: Samples, names: string[]): string[] {
  const isFlat = (row: number): boolean => {
    for (let trial = 0; trial < count; trial++) {
      const series = values.subarray((trial * rows + row) * points, (trial * rows + row + 1) * points);
      if (series.some((value) => Math.abs(value - series[0]) > 1e-9)) return false;
    }
    return points > 1;
  };
  return names.filter((_, row) => isFlat(row));
}

/** µV. No EEG stays below this, but all EEG does that was saved in volts or millivolts and not marked so. */
const FAINTEST = 0.2;

/** The files in train/ and test/, or named so, with the test part last. Both must be there: "test" alone is any trial run. */
function heldOutLast(files: Surveyed[]): { files: Surveyed[]; held: Set<Surveyed> } {
  const parts = stepsOf(files.map(({ source }) => source.file)).map(partOfSteps);
  const part = parts.includes("train") ? heldOutPart(parts) : null;
  const held = new Set(files.filter((_, at) => part !== null && parts[at] === part));
  return { files: [...files.filter((file) => !held.has(file)), ...held], held };
}

/** Sets the faults of `placed` as it learns them, also where it ends in a refusal. */
export async function buildDataset(
  survey: Survey,
  plan: Plan,
  placed: FileTrials[],
  notes: Notes,
  progress: Progress,
): Promise<LabelledData> {
  const { steps, classOf } = plan;
  const { guesses, warnings } = notes;
  const samples = await gatherTrials(placed, steps, isSound, progress);
  if (samples.count === 0) throw noTrialsLeft(placed, steps);
  const kept = keptTrials(placed, isSound).map((trial) => ({ ...trial, label: classOf.get(trial.event.name) ?? "" }));
  const texts = kept.map(({ label }) => label);
  const classes = sortClasses([...new Set(texts)]);
  const emptied = [...new Set(classOf.values())].filter((name) => !classes.includes(name)).map(quoted);
  if (emptied.length > 0 && classes.length < 2)
    throw noTrialsLeft(placed, steps, `no trial of ${listed(emptied)} is left`);

  const [dropped, flat] = [describeFaults(placed), flatChannels(samples, steps.channels)];
  if (dropped) warnings.push(`Dropped ${dropped}.`);
  if (emptied.length > 0) warnings.push(`No trial of ${listed(emptied)} is left.`);
  if (flat.length > 0) warnings.push(`Flat in every trial: ${listed(flat)}.`);
  if (plan.unit === MICROVOLTS && flat.length === 0 && samples.values.every((value) => Math.abs(value) < FAINTEST)) {
    warnings.push(`All values are below ${FAINTEST} µV, so they may be volts. --reject and exports take them as µV.`);
  }
  const { held } = heldOutLast(plan.files);
  const testCount = kept.filter(({ file }) => held.has(file)).length;
  if (testCount === kept.length) throw noTrialsLeft(placed, steps, "no training trial is left");
  if (testCount > 0) guesses.push(`The test part is ${namesOf([...held])}.`);
  const { groups, subjects } = groupTrials(survey, kept, notes);
  const overlapping = placed.some(({ trials }) => overlap(trials.filter(isSound)));
  if (overlapping)
    warnings.push("Some trials overlap in time, so a shuffled split would score too high. Use groups or blocks.");
  return {
    samples,
    classes,
    labels: Int32Array.from(texts, (text) => classes.indexOf(text)),
    groups,
    subjects,
    testCount,
    names: kept.map((trial) => nameTrial(trial, steps)),
    // A window shares the slow waves of its neighbours, even where it shares no sample.
    overlapping: overlapping || (plan.slides !== undefined && !groups),
    preparation: prepare(plan, { ...plan.options, classes, group: notes.options.group }, samples),
    guesses,
    warnings,
  };
}
