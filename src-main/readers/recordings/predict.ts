/** New recordings, prepared with a model's own steps. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { toGrouping } from "../../data/labels.ts";
import { personIn } from "../labels/from-people.ts";

import { listed, quoted } from "../../base/words.ts";
import { nameOf } from "../../formats/bytes/files.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Grouping, Preparation, UnlabelledData } from "../../data/types.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import { chooseUnit } from "./choose-channels.ts";
import { classesOf, findKind, kindsOf, mayBeTrial, requireKinds, UNLABELLED } from "./choose-events.ts";
import { type FileTrials, gatherTrials, type Keeps, nameTrial, noTrialsLeft } from "./gather.ts";

import { basename, dirname } from "node:path";
import { type Notes, startNotes } from "../assemble.ts";
import { truthOf } from "../labels/index.ts";
import { labelWhole, splitEventRatings } from "./classes.ts";
import { type Fault, FAULTS, placeTrials } from "./place.ts";
import { noteResampling, withSignals } from "./plan.ts";
import { alongLabels, slidingEvents } from "./sliding.ts";
import { checkSteps, pickChannels, rateOf, type Steps } from "./steps.ts";
import { type Survey, surveyRecordings } from "./survey.ts";
import type { Outline, RecordedEvent } from "../../formats/recordings/types.ts";

/** A trial that training would have rejected still has values to classify. */
const DOUBTFUL: (Fault | undefined)[] = ["amplitude", "marked"];
const hasValues: Keeps = ({ fault }) => fault === undefined || DOUBTFUL.includes(fault);
/** New files are read as the training files were, as far as they hold what these name. */
const INHERITED = [
  "x",
  "y",
  "sampleAxis",
  "events",
  "around",
  "stream",
  "label",
  "threshold",
  "step",
  "sourceRate",
] as const;

function stepsOf(preparation: Preparation, file: InputFile): Steps {
  const { channels, window, rate } = preparation.options;
  if (preparation.kind === "recording" && channels && window && rate)
    return { ...preparation.options, channels, window, rate };
  const cause = `${nameOf(file)} is a recording, but the model was not trained on recordings and has no recipe to cut trials with`;
  throw new UserError(`${cause}. Give it data like its training data.`);
}

/** For a model whose classes were those of whole files: the same windows, named by the new files' classes, if any. */
function labelNewFiles(
  { files, listing }: Survey,
  trained: ReadOptions,
  given: ReadOptions,
  reading: ReadOptions,
  notes: Notes,
): void {
  const truth = truthOf(listing, trained, { ...notes, options: given });
  for (const { outline, source, index } of files)
    labelWhole(outline, truth?.[index] ?? basename(dirname(source.file.path)), reading);
}

/** From the names of a file's events to the model's classes. */
function matchClasses({ events }: Outline, classes: string[]): Map<string, string> {
  const kinds = kindsOf(events);
  return new Map(
    classes.flatMap((name) =>
      (findKind(kinds, name)?.spellings ?? []).map((spelling): [string, string] => [spelling, name]),
    ),
  );
}

/** The events that the user chose; else those of the model's classes; else any. Empty where the window is to slide. */
function chooseTargets(
  outline: Outline,
  known: Map<string, string>,
  chosen: Map<string, string> | undefined,
  warnings: string[],
): RecordedEvent[] {
  const wanted = chosen ?? known;
  if (wanted.size > 0) return outline.events.filter(({ name }) => wanted.has(name) || (!chosen && name === UNLABELLED));
  const others = outline.events.filter(mayBeTrial);
  const names = listed([...new Set(others.map(({ name }) => quoted(name)))]);
  if (others.some((event) => !event.sliding && event.name !== UNLABELLED))
    warnings.push(
      `${outline.name} has none of the model's events, so its own were classified: ${names}. To slide a window instead, give --step.`,
    );
  return others;
}

function noteFaults(placed: FileTrials[], steps: Steps, warnings: string[]): void {
  for (const [fault, words] of Object.entries(FAULTS)) {
    const names = placed.flatMap(({ file, trials }) =>
      trials.filter((trial) => trial.fault === fault).map((trial) => nameTrial(file, trial, steps)),
    );
    const fate = DOUBTFUL.some((doubtful) => doubtful === fault)
      ? "Classified, though training would have dropped them"
      : "Not classified";
    if (names.length > 0) warnings.push(`${fate}, trials ${words}: ${listed(names, 20)}.`);
  }
}

export async function readNewRecordings(
  inputs: InputFile[],
  preparation: Preparation,
  given: ReadOptions,
  onSurvey: (share: number) => void,
  onCut: (share: number) => void,
): Promise<UnlabelledData> {
  const trained = preparation.options;
  const steps = { ...stepsOf(preparation, inputs[0]), pad: given.pad ?? trained.pad };
  const { window, baseline } = steps;
  const inherited = INHERITED.filter((key) => given[key] === undefined);
  const reading: ReadOptions = {
    ...given,
    ...Object.fromEntries(inherited.map((key) => [key, trained[key]])),
    window,
    baseline,
  };
  const notes = startNotes(reading);
  const { warnings } = notes;
  const survey = await surveyRecordings(inputs, notes, onSurvey, { optional: inherited });
  const surveyed = survey.files;
  if (survey.isLabelOfFiles || preparation.slides === "files" || reading.around)
    labelNewFiles(survey, trained, given, reading, notes);
  else if (reading.threshold !== undefined)
    splitEventRatings(
      surveyed.map(({ outline }) => outline),
      notes,
      nameOf(inputs[0]),
    );
  const files = withSignals(surveyed, warnings);
  const outlines = files.map(({ outline }) => outline);
  checkSteps(steps, outlines);
  const used = outlines.flatMap((outline) =>
    pickChannels(outline, steps.channels).map((index) => outline.channels[index]),
  );
  chooseUnit(used, { guesses: [], warnings });
  noteResampling(
    outlines.filter((outline) => rateOf(outline, steps.channels) < steps.rate),
    steps,
    steps.rate,
    warnings,
  );

  const chosen = given.classes && classesOf(requireKinds(outlines, given.classes));

  const placed = files.map((file) => {
    const { outline } = file;
    const known = matchClasses(outline, trained.classes ?? []);
    const isAlongLabels = preparation.slides === "labels" && known.size > 0;
    const mustSlide =
      given.step !== undefined && !outline.epoch && !isAlongLabels && !outline.events.some((event) => event.sliding);
    let events = mustSlide ? [] : chooseTargets(outline, known, chosen, warnings);
    if (mustSlide || (events.length === 0 && !chosen)) {
      if (!mustSlide) warnings.push(`${outline.name} has no events, so one window after another was classified.`);
      events = slidingEvents(outline, reading, "");
    } else if (isAlongLabels) events = alongLabels(outline, events, reading);
    return { file, known, trials: placeTrials(outline, events, steps) };
  });
  const samples = await gatherTrials(placed, steps, hasValues, onCut);
  if (samples.count === 0) throw noTrialsLeft(placed, steps);
  noteFaults(placed, steps, warnings);
  const truth = placed.flatMap(({ trials, known }) =>
    trials.filter(hasValues).map(({ event }) => known.get(event.name) ?? null),
  );
  const names = placed.flatMap(({ file, trials }) =>
    trials.filter(hasValues).map((trial) => nameTrial(file, trial, steps)),
  );
  const byFile = (texts: string[]): Grouping =>
    toGrouping(placed.flatMap(({ trials }, at) => trials.filter(hasValues).map(() => texts[at])));
  const subjects = byFile(files.map(({ source }) => personIn(source.file) ?? ""));
  const groups = byFile(files.map((_, at) => String(at)));
  return { samples, names, truth: truth.some((label) => label !== null) ? truth : null, subjects, groups, warnings };
}
