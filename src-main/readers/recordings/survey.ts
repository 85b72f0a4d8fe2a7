import { sum } from "d3-array";
import { UserError } from "../../../native-workers/base/errors.ts";
import { asRefusal, passOver } from "../../base/refusals.ts";
import { listed, namesOf, quoted } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Progress } from "../../data/types.ts";
import { type InputFile, nameOf } from "../../formats/bytes/files.ts";
import { secondsOf } from "../../formats/recordings/stretches.ts";
import type { Outline, Recording, RecordingFile } from "../../formats/recordings/types.ts";
import type { Notes } from "../assemble.ts";
import { listItems, namesField } from "../labels/index.ts";
import type { Listing } from "../labels/types.ts";
import { discover } from "./discover.ts";
import { openRecording } from "./open.ts";
import { isSidecarName, OWN_EVENTS } from "./sidecars.ts";

/** Recordings stay open after the survey until they hold this many samples; the rest are read again in their turn. */
const KEPT_SAMPLES = 16_000_000;

/** Progress is in per cent over two passes: this much for surveying the files, and the rest for cutting their trials. */
export const SURVEY_PERCENT = 20;

export interface Surveyed extends Outline {
  source: RecordingFile;
  /** Its place in the survey's listing. */
  index: number;
  open(): Promise<Recording>;
}

export interface Survey {
  files: Surveyed[];
  listing: Listing;
  /** The `label` option names a fact about whole files, such as their folder, and nothing within them. */
  isLabelOfFiles: boolean;
}

/** A function of its own, so that the closure cannot hold on to the samples. */
function reopener(source: RecordingFile, options: ReadOptions): Surveyed["open"] {
  return () => openRecording(source, options);
}

interface Leeway {
  /** Options that a file may lack the column, the variable or the table for, and is then read without. */
  optional?: (keyof ReadOptions)[];
  /** The one file to open. */
  only?: string;
}

/** Gives the options that it was opened with. */
async function openLeniently(
  source: RecordingFile,
  options: ReadOptions,
  optional: Leeway["optional"] = [],
): Promise<[Recording, ReadOptions]> {
  try {
    return [await openRecording(source, options), options];
  } catch (error) {
    const { option } = asRefusal(error);
    const unmet = optional.find((key) => key === option && options[key] !== undefined);
    if (!unmet) throw error;
    return openLeniently(source, { ...options, [unmet]: undefined }, optional);
  }
}

/** The channels, rates and events of every recording, read one at a time, so that a plan can suit them all. */
export async function surveyRecordings(
  inputs: InputFile[],
  notes: Notes,
  progress: Progress,
  { optional, only }: Leeway = {},
): Promise<Survey> {
  const { options } = notes;
  const { sources, tables } = discover(inputs, options);
  const sheets = tables.filter((table) => !isSidecarName(nameOf(table)) || /^\D*labels?\./i.test(nameOf(table)));
  const recordings = sources.map(({ file }) => file);
  const listing = await listItems(recordings, sheets, notes);
  const listsFiles = new Set(listing.sheets.map(({ file }) => file.path));
  const mayBeOfFiles = options.label !== undefined && namesField(listing, options.label);
  let isLabelOfFiles = options.label === "folder";
  const unlabelled = { ...options, label: undefined, events: options.around ? options.events : OWN_EVENTS };
  const files: Surveyed[] = [];
  let held = 0;
  for (const [index, found] of sources.entries()) {
    if (only !== undefined && found.name !== only) continue;
    const source = { ...found, sheets: listsFiles };
    // What the label names within a file goes first. Windows along a whole file need no table of events.
    const isTried = !isLabelOfFiles && mayBeOfFiles && files.length === 0;
    const within = isTried ? await openLeniently(source, options).catch(passOver) : undefined;
    isLabelOfFiles ||= isTried && !within;
    const [recording, used] = within ?? (await openLeniently(source, isLabelOfFiles ? unlabelled : options, optional));
    // Without the functions, which hold on to the samples.
    const outline = { ...recording, read: undefined, timeOf: undefined };
    held += secondsOf(outline.stretches) * sum(outline.channels, ({ rate }) => rate);
    const open = held <= KEPT_SAMPLES ? async () => recording : reopener(source, used);
    files.push({ ...outline, source, index, open });
    progress(Math.floor(SURVEY_PERCENT * (files.length / sources.length)), 100);
  }
  if (files.length === 0)
    throw new UserError(`There is no recording ${quoted(only ?? "")}. Choose among ${namesOf(sources)}.`, "not-found");
  const read = new Set([...listsFiles, ...files.map(({ sidecar }) => sidecar)]);
  const skipped = tables
    .filter(({ path }) => !read.has(path))
    .map(nameOf)
    .filter((name) => name !== "participants.tsv");
  if (skipped.length > 0) notes.warnings.push(`Skipped as no recording: ${listed(skipped)}.`);
  notes.guesses.push(...new Set(files.flatMap(({ guesses }) => guesses)));
  notes.warnings.push(...new Set(files.flatMap(({ warnings }) => warnings)));
  return { files, listing, isLabelOfFiles };
}
