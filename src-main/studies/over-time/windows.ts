/** Where the window stands, and what a method sees of it. */
import { range } from "d3-array";
import type { FeatureMap } from "../../../native-workers/features/types.ts";
import { chooseFeatureMap } from "../../../native-workers/learning/index.ts";
import { type TimeWindows, windowShape } from "../../../native-workers/learning/over-time/windows.ts";
import { checkLimit } from "../../base/limits.ts";
import { rounded } from "../../base/numbers.ts";
import type { Annotations } from "../../data/records.ts";
import { refuse, type StudySettings } from "../settings.ts";

/** In seconds, and a count: a waveform changes within tens of milliseconds, while power needs a few cycles. */
const DEFAULTS = {
  averaged: { width: 0.05, step: 0.02, mostWindows: 60 },
  cut: { width: 0.5, step: 0.125, mostWindows: 25 },
};
/** Features of the waveform itself, for which a window's mean stands in. */
const WAVEFORMS = ["raw", "evoked"];

export interface WindowPlan {
  windows: TimeWindows;
  featureMap: FeatureMap;
  /** Seconds. */
  times: number[];
  width: number;
}

/** Refuses what is wrong whatever the data. */
export function checkOverTime({ overTime, noise, sweep, model }: StudySettings): void {
  if (overTime && noise.length + sweep.length > 0)
    refuse("A study over time takes neither noise nor a sweep. Run those as a study of their own.", "overTime");
  if (overTime && model.align) refuse("A study over time cannot align people or sessions. Leave out --align.", "align");
}

function rateOf({ preparation }: Annotations): number {
  const needs = (what: string): never => refuse(`A study over time needs ${what}`, "overTime");
  // Trials may overlap and still be locked to their events, as those of a P300 speller do.
  if (preparation.slides || preparation.options.step !== undefined)
    needs(
      "trials that are locked to events, and these are sliding windows. Cut the recording at its events, without --step.",
    );
  if (preparation.rows.unit === "s") needs("time along the columns. Import the trials with --transpose.");
  const { rate } = preparation.hints;
  return rate ?? needs("trials of channels × time with a known rate. Import recordings, or arrays with --source-rate.");
}

/** Throws a UserError where the data or the method do not allow such windows. */
export function planWindows(data: Annotations, method: string, { model, overTime = {} }: StudySettings): WindowPlan {
  const { hints, columns } = data.preparation;
  const { shape } = data.samples;
  const [rate, length] = [rateOf(data), shape[1]];
  const averaged = WAVEFORMS.includes(chooseFeatureMap(method, model, hints, shape, data.classes.length).id);
  const defaults = DEFAULTS[averaged ? "averaged" : "cut"];
  const columnsIn = (seconds: number): number => Math.max(1, Math.round(seconds * rate));

  const usualWidth = Math.min(columnsIn(defaults.width), Math.ceil(length / 3));
  const wanted = overTime.width === undefined ? usualWidth : columnsIn(overTime.width);
  const usualStep = Math.max(
    Math.min(columnsIn(defaults.step), wanted),
    Math.ceil((length - wanted + 1) / defaults.mostWindows),
  );
  const step = overTime.step === undefined ? usualStep : columnsIn(overTime.step);
  // By default no moment of the trial falls between two windows.
  const width = overTime.width === undefined && overTime.step === undefined ? Math.max(wanted, step) : wanted;
  const starts = range(0, length - width + 1, step);
  if (starts.length < 2) {
    const cause = `Trials of ${rounded(length / rate, 3)} s leave the window no room to slide`;
    refuse(`${cause}. Give a shorter --time-width or --time-step, in seconds.`, "timeWidth");
  }
  checkLimit("timeWindows", starts.length, "The study", "Give a longer --time-step.");

  const windows = { starts, width, averaged };
  const options = averaged ? { features: "raw" } : model;
  const ofWindow = { ...hints, start: undefined, margin: undefined };
  const featureMap = chooseFeatureMap(method, options, ofWindow, windowShape(shape, windows), data.classes.length);
  const first = columns.values?.[0] ?? hints.start ?? 0;
  const times = starts.map((start) => Number((first + (start + (width - 1) / 2) / rate).toFixed(6)));
  return { windows, featureMap, times, width: width / rate };
}
