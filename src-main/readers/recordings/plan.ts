/** From the user's options, the recipe and what the files hold to one plan for all of them. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { figure, listed, namesIn, namesOf, span } from "../../base/words.ts";
import { commonest, sortClasses } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Preparation } from "../../data/types.ts";
import type { Outline, RecordedEvent } from "../../formats/recordings/types.ts";
import type { Notes } from "../assemble.ts";
import { chooseChannels, chooseUnit } from "./choose-channels.ts";
import { chooseEvents, classesOf, eventsOf } from "./choose-events.ts";
import { giveClasses } from "./classes.ts";
import { recipeOf } from "./recipes.ts";
import { haveRoom, lastingWindow, slidesAlongLabels } from "./sliding.ts";
import { channelsNamed, checkSteps, rateOf, type Steps } from "./steps.ts";
import type { Survey, Surveyed } from "./survey.ts";
import { noteUnusedOptions } from "./unused-options.ts";

/** Seconds. Events that last this long mark out their own trials. */
const TRIAL_LENGTHS = { least: 0.5, most: 30 };
const DOZENS = 24;

export interface Plan {
  /** Those that hold any of the chosen events. */
  files: Surveyed[];
  steps: Steps;
  /** From an event's name to its class. */
  classOf: Map<string, string>;
  unit: string;
  /** What the window slides along, where it does. */
  slides?: Preparation["slides"];
  /** The user's options, with the recipe and every guess spelled out. */
  options: ReadOptions;
}

/** Refuses where none has samples, as with a hypnogram. */
export function withSignals(files: Surveyed[], warnings: string[]): Surveyed[] {
  const empty = files.filter(({ channels }) => channels.length === 0);
  if (empty.length === files.length) {
    throw new UserError(
      `${namesOf(empty)}: there are events only, and no signals. Give the recording that they belong to.`,
    );
  }
  if (empty.length > 0) warnings.push(`Skipped for holding no signals: ${namesOf(empty)}.`);
  return files.filter(({ channels }) => channels.length > 0);
}

function defaultWindow(outlines: Outline[], events: RecordedEvent[], notes: Notes): [number, number] {
  const guess = (window: [number, number], why: string): [number, number] => {
    notes.guesses.push(`The window is ${span(window, "s")} from each event, ${why}.`);
    return window;
  };
  const epochs = outlines.flatMap(({ epoch }) => (epoch ? [epoch] : []));
  if (epochs.length > 0) {
    const shared = epochs.reduce((a, b) => [Math.max(a[0], b[0]), Math.min(a[1], b[1])]);
    return guess(shared, "as the trials were saved");
  }
  if (events[0].sliding) return guess([0, events[0].duration ?? 1], "made up all along each recording");
  const lasting = lastingWindow(events);
  if (lasting) return guess(lasting, "since the labels last");
  const shortest = events.reduce((least, { duration }) => Math.min(least, duration || 0), Infinity);
  const isTrial = shortest >= TRIAL_LENGTHS.least && shortest <= TRIAL_LENGTHS.most;
  return isTrial ? guess([0, shortest], "as long as the shortest event lasts") : guess([0, 1], "since none was given");
}

export function noteResampling(outlines: Outline[], steps: Steps, usual: number, warnings: string[]): void {
  for (const outline of outlines) {
    const rate = rateOf(outline, steps.channels);
    const slower = channelsNamed(outline, steps.channels).filter((channel) => channel.rate < rate);
    const resampled = `resampled to ${figure(steps.rate)} Hz`;
    if (rate !== usual)
      warnings.push(
        `${outline.name} was recorded at ${figure(rate)} Hz, not ${figure(usual)} Hz, and is ${resampled}.`,
      );
    if (slower.length > 0) {
      const names = listed(slower.map((channel) => `${channel.name} (${figure(channel.rate)} Hz)`));
      warnings.push(`${outline.name} has channels at a lower rate than the rest, which are ${resampled}: ${names}.`);
    }
  }
}

/** Completes "Each sample is …", and offers the sliding window where the events leave room for it. */
function describeSample({ files, slides, options }: Plan, events: RecordedEvent[], notes: Notes): void {
  const [from, to] = options.window ?? [0, 0];
  const window = `a window of ${figure(to - from)} s`;
  const sliding = `${window}, ${options.step ? `every ${figure(options.step)} s` : "one after another"}`;
  const alongLabels = "for as long as each label lasts";
  const words = {
    files: `${sliding} along a recording`,
    labels: `${sliding} ${alongLabels}`,
    none: `${files.every(({ epoch }) => epoch) ? "a saved" : "a"} trial of ${span([from, to], "s")} from an event`,
  }[slides ?? "none"];
  const offer = { words: `${sliding} ${alongLabels}`, options: { step: to - from } };
  const others = notes.reading.sample?.alternatives ?? [];
  notes.reading.sample = { words, alternatives: !slides && haveRoom(events, options) ? [offer, ...others] : others };
  if (slides === "labels")
    notes.guesses.push(`Each sample is ${words}. The windows of one label are no independent trials.`);
}

export function makePlan(survey: Survey, notes: Notes): Plan {
  const recorded = withSignals(survey.files, notes.warnings);
  giveClasses(survey, notes);
  const given = notes.options;
  const classOf = classesOf(chooseEvents(recorded, given.classes, notes));
  const classes = sortClasses([...new Set(classOf.values())]);
  const hasClass = ({ events }: Surveyed): boolean => events.some(({ name }) => classOf.has(name));
  const files = recorded.filter(hasClass);
  checkLimit("classes", classes.length, namesOf(files), "Choose the events with --classes.");
  if (classes.length >= DOZENS && !given.classes)
    notes.warnings.push(`There are ${classes.length} kinds of event. Choose the classes with --classes.`);
  const idle = namesIn(recorded.filter((file) => !hasClass(file)));
  if (idle.length > 0) notes.warnings.push(`Skipped for holding none of the chosen events: ${listed(idle)}.`);

  const events = eventsOf(files).filter(({ name }) => classOf.has(name));
  const recipe = recipeOf(given);
  const channels = chooseChannels(files, given.channels, notes);
  const usualRate = commonest(files.map((file) => rateOf(file, channels)));
  const shortest = Math.min(...files.map(({ epoch }) => (epoch ? epoch[1] - epoch[0] : Infinity)));
  const options = {
    ...given,
    classes,
    channels,
    band: given.band ?? recipe?.bandOfEpochs?.(shortest) ?? recipe?.options.band,
    reject: given.reject ?? recipe?.options.reject,
    window: given.window ?? recipe?.options.window ?? defaultWindow(files, events, notes),
    rate: given.rate ?? recipe?.rate?.(usualRate) ?? usualRate,
  };
  checkSteps(options, files);
  noteResampling(files, options, usualRate, notes.warnings);
  const slides = events[0].sliding ? "files" : slidesAlongLabels(events, options) ? "labels" : undefined;
  const unit = chooseUnit(files, channels, notes.warnings);
  const plan: Plan = { files, steps: options, classOf, unit, slides, options };
  describeSample(plan, events, notes);
  noteUnusedOptions(files, options, slides !== undefined, notes.warnings);
  return plan;
}
