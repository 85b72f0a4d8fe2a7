/** Any part of any one of a set of recordings, without reading the others. */
import type { ReadOptions } from "../../data/read-options.ts";
import type { TraceView } from "../../data/types.ts";
import type { InputFile } from "../../formats/bytes/files.ts";
import { channelFinder } from "../../formats/recordings/channels.ts";
import type { RecordedEvent, Recording } from "../../formats/recordings/types.ts";
import { startNotes } from "../assemble.ts";
import { isHousekeeping } from "./choose-events.ts";
import { giveClasses } from "./classes.ts";
import { cutTrials } from "./cut.ts";
import { placeTrials } from "./place.ts";
import { eventsToMark } from "./preview.ts";
import { alongLabels, slidesAlongLabels } from "./sliding.ts";
import { checkSteps, lengthOf, type Steps } from "./steps.ts";
import { surveyRecordings } from "./survey.ts";
import { viewAt } from "./traces.ts";

/** The file that is being scrolled through stays open for this long after its last view. */
const KEPT_MS = 20_000;
let kept: { key: string; recording: Recording; timer: NodeJS.Timeout } | undefined;

async function openOne(inputs: InputFile[], options: ReadOptions, file: string): Promise<Recording> {
  const key = JSON.stringify([inputs.map(({ path, size }) => [path, size]), options, file]);
  if (kept?.key === key) {
    kept.timer.refresh();
    return kept.recording;
  }
  clearTimeout(kept?.timer);
  kept = undefined;
  const notes = startNotes(options);
  const survey = await surveyRecordings(inputs, notes, () => undefined, { only: file });
  // Only the options tell where the classes are: one file alone would lead to other guesses than all did.
  if (options.label !== undefined || options.threshold !== undefined) giveClasses(survey, notes);
  const recording = { ...(await survey.files[0].open()), events: survey.files[0].events };
  kept = { key, recording, timer: setTimeout(() => (kept = undefined), KEPT_MS).unref() };
  return recording;
}

/** Undefined unless the options spell the steps out, and the recording has their channels. */
function stepsFor(recording: Recording, options: ReadOptions): Steps | undefined {
  const { channels, window, rate } = options;
  if (!channels || !window || !rate || channels.map(channelFinder(recording.channels)).includes(-1)) return undefined;
  const steps = { ...options, channels, window, rate };
  checkSteps(steps, [recording]);
  return steps;
}

/** `options` are an inspection's, so that the view is filtered and marked as the trials would be. */
export async function scrollTo(
  inputs: InputFile[],
  options: ReadOptions,
  file: string,
  start: number,
): Promise<TraceView> {
  const recording = await openOne(inputs, options, file);
  const steps = stepsFor(recording, options);
  if (!steps) return viewAt(recording, recording.events, start, undefined, () => new Set());
  const isChosen = (event: RecordedEvent): boolean => options.classes?.includes(event.name) ?? !isHousekeeping(event);
  const chosen = recording.events.filter(isChosen);
  const starts = slidesAlongLabels(chosen, options) ? alongLabels(recording, chosen, options) : chosen;
  const trials = placeTrials(recording, starts, steps);
  return viewAt(recording, eventsToMark(recording, trials), start, steps, (events) => {
    const inView = trials.filter(({ event }) => events.includes(event));
    const sound = inView.filter(({ fault }) => !fault);
    const size = steps.channels.length * lengthOf(steps.window, steps.rate);
    if (steps.reject !== undefined) cutTrials(recording, sound, steps, new Float32Array(sound.length * size));
    return new Set(inView.filter(({ fault }) => fault).map(({ event }) => event));
  });
}
