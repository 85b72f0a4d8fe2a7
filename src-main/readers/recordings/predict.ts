/** New recordings, prepared with a model's own steps. */
import { basename, dirname } from "node:path";
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, quoted } from "../../base/words.ts";
import { toGrouping } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Preparation, Progress, UnlabelledData } from "../../data/types.ts";
import { type InputFile, nameOf } from "../../formats/bytes/files.ts";
import type { Outline, RecordedEvent } from "../../formats/recordings/types.ts";
import { startNotes } from "../assemble.ts";
import { personIn } from "../labels/from-people.ts";
import { truthOf } from "../labels/index.ts";
import { chooseUnit } from "./choose-channels.ts";
import { classesOf, findKind, kindsOf, mayBeTrial, requireKinds, UNLABELLED } from "./choose-events.ts";
import { labelWhole, splitEventRatings } from "./classes.ts";
import { type FileTrials, gatherTrials, type Keeps, keptTrials, nameTrial, noTrialsLeft } from "./gather.ts";
import { type Fault, FAULTS, placeTrials } from "./place.ts";
import { noteResampling, withSignals } from "./plan.ts";
import { alongLabels, slidingEvents } from "./sliding.ts";
import { checkSteps, rateOf, type Steps } from "./steps.ts";
import { surveyRecordings } from "./survey.ts";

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

/** From the names of a file's events to the model's classes. */
function matchClasses({ events }: Outline, classes: string[]): Map<string, string> {
  const kinds = kindsOf(events);
  const spellings = (name: string): string[] => findKind(kinds, name)?.spellings ?? [];
  return new Map(classes.flatMap((name) => spellings(name).map((spelling) => [spelling, name])));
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
    const names = keptTrials(placed, (trial) => trial.fault === fault).map((trial) => nameTrial(trial, steps));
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
  progress: Progress,
): Promise<UnlabelledData> {
  const trained = preparation.options;
  const steps = { ...stepsOf(preparation, inputs[0]), pad: given.pad ?? trained.pad };
  const inherited = INHERITED.filter((key) => given[key] === undefined);
  const taken = Object.fromEntries(inherited.map((key) => [key, trained[key]]));
  const reading: ReadOptions = { ...given, ...taken, window: steps.window, baseline: steps.baseline };
  const notes = startNotes(reading);
  const { warnings } = notes;
  const survey = await surveyRecordings(inputs, notes, progress, { optional: inherited });
  if (survey.isLabelOfFiles || preparation.slides === "files" || reading.around) {
    // The model's classes were those of whole files: the same windows, named by the new files' classes, if any.
    const truth = truthOf(survey.listing, trained, { ...notes, options: given });
    for (const file of survey.files)
      labelWhole(file, truth?.[file.index] ?? basename(dirname(file.source.file.path)), reading);
  } else if (reading.threshold !== undefined) splitEventRatings(survey.files, notes, nameOf(inputs[0]));
  const files = withSignals(survey.files, warnings);
  checkSteps(steps, files);
  chooseUnit(files, steps.channels, warnings);
  const slower = files.filter((file) => rateOf(file, steps.channels) < steps.rate);
  noteResampling(slower, steps, steps.rate, warnings);

  const chosen = given.classes && classesOf(requireKinds(files, given.classes));
  const classOf = new Map(files.map((file) => [file, matchClasses(file, trained.classes ?? [])]));

  const placed = [...classOf].map(([outline, known]) => {
    const isAlongLabels = preparation.slides === "labels" && known.size > 0;
    const mustSlide =
      given.step !== undefined && !outline.epoch && !isAlongLabels && !outline.events.some((event) => event.sliding);
    let events = mustSlide ? [] : chooseTargets(outline, known, chosen, warnings);
    if (mustSlide || (events.length === 0 && !chosen)) {
      if (!mustSlide) warnings.push(`${outline.name} has no events, so one window after another was classified.`);
      events = slidingEvents(outline, reading, "");
    } else if (isAlongLabels) events = alongLabels(outline, events, reading);
    return { file: outline, trials: placeTrials(outline, events, steps) };
  });
  const samples = await gatherTrials(placed, steps, hasValues, progress);
  if (samples.count === 0) throw noTrialsLeft(placed, steps);
  noteFaults(placed, steps, warnings);
  const kept = keptTrials(placed, hasValues);
  const truth = kept.map(({ file, event }) => classOf.get(file)?.get(event.name) ?? null);
  const names = kept.map((trial) => nameTrial(trial, steps));
  const subjects = toGrouping(kept.map(({ file }) => personIn(file.source.file) ?? ""));
  const groups = toGrouping(kept.map(({ file }) => String(files.indexOf(file))));
  return { samples, names, truth: truth.some((label) => label !== null) ? truth : null, subjects, groups, warnings };
}
