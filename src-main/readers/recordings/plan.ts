/** From the user's options, the recipe and what the files hold to one plan for all of them. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { listed, namesOf } from "../../base/words.ts";
import { sortClasses } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { figure, span } from "../../formats/recordings/messages.ts";
import type { Notes, Outline } from "../../formats/recordings/types.ts";
import { chooseChannels, chooseUnit, commonest } from "./choose-channels.ts";
import { chooseEvents, classesOf } from "./choose-events.ts";
import { recipeOf } from "./recipes.ts";
import { checkSteps, pickChannels, rateOf, type Steps } from "./steps.ts";
import type { Survey, Surveyed } from "./survey.ts";

/** Seconds. Events that last this long mark out their own trials. */
const TRIAL_LENGTHS = { least: 0.5, most: 30 };

export interface Plan extends Notes {
  /** Those that hold any of the chosen events. */
  files: Surveyed[];
  steps: Steps;
  /** From an event's name to its class. */
  classOf: Map<string, string>;
  unit: string;
  /** The user's options, with the recipe and every guess spelled out. */
  options: ReadOptions;
}

/** Refuses where none has samples, as with a hypnogram. */
export function withSignals(files: Surveyed[], warnings: string[]): Surveyed[] {
  const empty = files.map(({ outline }) => outline).filter(({ channels }) => channels.length === 0);
  if (empty.length === files.length) {
    throw new UserError(
      `${namesOf(empty)}: there are events only, and no signals. Give the recording that they belong to.`,
    );
  }
  if (empty.length > 0) warnings.push(`Skipped for holding no signals: ${namesOf(empty)}.`);
  return files.filter(({ outline }) => outline.channels.length > 0);
}

function defaultWindow(outlines: Outline[], classOf: Map<string, string>, notes: Notes): [number, number] {
  const guess = (window: [number, number], why: string): [number, number] => {
    notes.guesses.push(`The window is ${span(window, "s")} from each event, ${why}.`);
    return window;
  };
  const epochs = outlines.flatMap(({ epoch }) => (epoch ? [epoch] : []));
  if (epochs.length > 0) {
    const shared = epochs.reduce((a, b) => [Math.max(a[0], b[0]), Math.min(a[1], b[1])]);
    return guess(shared, "as the trials were saved");
  }
  const events = outlines.flatMap((outline) => outline.events.filter(({ name }) => classOf.has(name)));
  if (events[0].sliding) return guess([0, events[0].duration ?? 1], "made up all along each recording");
  const shortest = events.reduce((least, { duration }) => Math.min(least, duration || 0), Infinity);
  const isTrial = shortest >= TRIAL_LENGTHS.least && shortest <= TRIAL_LENGTHS.most;
  return isTrial ? guess([0, shortest], "as long as the shortest event lasts") : guess([0, 1], "since none was given");
}

export function noteResampling(outlines: Outline[], steps: Steps, usual: number, warnings: string[]): void {
  for (const outline of outlines) {
    const rate = rateOf(outline, steps.channels);
    const slower = pickChannels(outline, steps.channels)
      .map((index) => outline.channels[index])
      .filter((channel) => channel.rate < rate);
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

export function makePlan(survey: Survey, given: ReadOptions): Plan {
  const notes: Notes = { guesses: [], warnings: [] };
  const recorded = withSignals(survey.files, notes.warnings);
  const classOf = classesOf(
    chooseEvents(
      recorded.map(({ outline }) => outline),
      given.classes,
      notes,
    ),
  );
  const classes = sortClasses([...new Set(classOf.values())]);
  const hasClass = ({ outline }: Surveyed): boolean => outline.events.some(({ name }) => classOf.has(name));
  const files = recorded.filter(hasClass);
  const outlines = files.map(({ outline }) => outline);
  checkLimit("classes", classes.length, namesOf(outlines), "Choose the events with --classes.");
  const idle = recorded.filter((file) => !hasClass(file)).map(({ outline }) => outline.name);
  if (idle.length > 0) notes.warnings.push(`Skipped for holding none of the chosen events: ${listed(idle)}.`);

  const recipe = recipeOf(given);
  const channels = chooseChannels(outlines, given.channels, notes);
  const usualRate = commonest(outlines.map((outline) => rateOf(outline, channels)));
  const options = {
    ...given,
    classes,
    channels,
    band: given.band ?? recipe?.options.band,
    reject: given.reject ?? recipe?.options.reject,
    window: given.window ?? recipe?.options.window ?? defaultWindow(outlines, classOf, notes),
    rate: given.rate ?? recipe?.rate?.(usualRate) ?? usualRate,
  };
  checkSteps(options, outlines);
  noteResampling(outlines, options, usualRate, notes.warnings);
  const chosen = outlines.flatMap((outline) => pickChannels(outline, channels).map((index) => outline.channels[index]));
  return { files, steps: options, classOf, unit: chooseUnit(chosen, notes), options, ...notes };
}
