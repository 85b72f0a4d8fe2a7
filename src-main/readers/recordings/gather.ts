/** Collects the trials of many recordings into one stack, with one file open at a time. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { allocateSamples, type Samples, type Shape, sizeOf } from "../../../native-workers/base/samples.ts";
import { checkLimit } from "../../base/limits.ts";
import { counted, figure, listed, namesOf, span } from "../../base/words.ts";
import { tally } from "../../data/labels.ts";
import type { Progress } from "../../data/types.ts";
import { cutTrials } from "./cut.ts";
import { type Fault, FAULTS, type Trial } from "./place.ts";
import { lengthOf, type Steps } from "./steps.ts";
import { SURVEY_PERCENT, type Surveyed } from "./survey.ts";

export interface FileTrials {
  file: Surveyed;
  /** In order of time, those with a fault included. */
  trials: Trial[];
}

export type Keeps = (trial: Trial) => boolean;

export type TrialInFile = Trial & { file: Surveyed };

export function keptTrials(files: FileTrials[], keeps: Keeps): TrialInFile[] {
  return files.flatMap(({ file, trials }) => trials.filter(keeps).map((trial) => ({ ...trial, file })));
}

/** The samples are the trials that `keeps` still accepts once their values are known, in order. */
export async function gatherTrials(
  files: FileTrials[],
  steps: Steps,
  keeps: Keeps,
  progress: Progress,
): Promise<Samples> {
  const shape: Shape = [steps.channels.length, lengthOf(steps.window, steps.rate)];
  const size = sizeOf(shape);
  const most = files.reduce((sum, { trials }) => sum + trials.filter(keeps).length, 0);
  const subject = namesOf(files.map(({ file }) => file));
  checkLimit("values", most * size, subject, "Shorten the window, lower the rate, or choose fewer channels.");
  const samples = allocateSamples(most, shape);
  let count = 0;
  for (const [done, { file, trials }] of files.entries()) {
    const [first, candidates] = [count, trials.filter(keeps)];
    cutTrials(await file.open(), candidates, steps, samples.values.subarray(first * size));
    candidates.forEach((trial, at) => {
      if (!keeps(trial)) return;
      if (count < first + at) samples.values.copyWithin(count * size, (first + at) * size, (first + at + 1) * size);
      count++;
    });
    progress(SURVEY_PERCENT + Math.floor((100 - SURVEY_PERCENT) * ((done + 1) / files.length)), 100);
  }
  if (count === most) return samples;
  // Others take a stack's buffer for its values, so it must have no tail.
  const kept = allocateSamples(count, shape);
  kept.values.set(samples.values.subarray(0, count * size));
  return kept;
}

/** By its event's time or, for a sliding window, by the time that it covers. */
export function nameTrial({ file, event, stretch }: TrialInFile, { window }: Steps): string {
  if (file.epoch) return `${file.name}, trial ${stretch + 1}`;
  if (event.sliding) return `${file.name} from ${span([event.time + window[0], event.time + window[1]], "s")}`;
  return `${file.name} at ${figure(event.time)} s`;
}

function faultsOf(files: FileTrials[]): Map<Fault, number> {
  return tally(files.flatMap(({ trials }) => trials.flatMap(({ fault }) => fault ?? [])));
}

/** "3 trials running off the recording and 1 trial over the amplitude limit"; empty where none has a fault. */
export function describeFaults(files: FileTrials[]): string {
  return listed([...faultsOf(files)].map(([fault, count]) => `${counted(count, "trial")} ${FAULTS[fault]}`));
}

export function noTrialsLeft(files: FileTrials[], steps: Steps, lost = "no trial is left"): UserError {
  const outlines = files.map(({ file }) => file);
  const dropped = describeFaults(files) || "every trial, as the recording is too short";
  const baseline = steps.baseline ? ` and the baseline ${span(steps.baseline, "s")}` : "";
  const cause = `${namesOf(outlines)}: with the window ${span(steps.window, "s")}${baseline}, ${lost} after dropping ${dropped}.`;
  const refusal = (option: string, cure: string): UserError => new UserError(`${cause} ${cure}`, "bad-input", option);
  const faults = faultsOf(files);
  if (faults.has("amplitude"))
    return refusal("reject", `Raise the limit of ${steps.reject} µV, or filter the drift out.`);
  if (faults.has("missing")) return refusal("channels", "Leave out the channels that lack values.");
  const epoch = outlines.find((outline) => outline.epoch)?.epoch;
  if (epoch) return refusal("window", `Keep within the saved trials, ${span(epoch, "s")}.`);
  return refusal("window", "Choose a shorter window, nearer to the event.");
}
