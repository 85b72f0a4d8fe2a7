/** Where a recording's events come from: the file itself, its trigger channel, or a file beside it. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { quoted } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { isArrayFile } from "../../formats/arrays/formats.ts";
import { extensionOf, type InputFile, nameOf, stemOf } from "../../formats/bytes/files.ts";
import { channelFinder } from "../../formats/recordings/channels.ts";
import { readEdf } from "../../formats/recordings/edf.ts";
import { endOf } from "../../formats/recordings/stretches.ts";
import { addTriggerEvents } from "../../formats/recordings/triggers.ts";
import type { Opening, RecordedEvent, Recording } from "../../formats/recordings/types.ts";
import { defaultKinds } from "./choose-events.ts";
import { readEventsTable } from "./events-table.ts";
import { factTitles, findFact, nameByFact } from "./facts.ts";
import { findSidecar, holdsStages, namesVariable } from "./sidecars.ts";

const MOST_CHOICES = 80;

/** The annotations of an EDF+ that holds nothing else, timed from the recording's own start. */
function readAnnotationsFile(file: InputFile, source: Opening, recording: Recording): RecordedEvent[] {
  const { events, timeOf } = readEdf({ ...source, file, name: nameOf(file), warnings: [] });
  const lag = (recording.timeOf?.(0) ?? NaN) - (timeOf?.(0) ?? NaN);
  // An anonymised file has a made-up date.
  const shift = Math.abs(lag) < endOf(recording.stretches) ? lag : 0;
  recording.guesses.push("Events come from the file of annotations beside each recording.");
  return events.map((event) => ({
    ...event,
    time: event.time + shift,
    lasting: holdsStages(file) && !!event.duration,
  }));
}

/** Puts the events of a file beside the recording in the place of its own. Tells whether there were any. */
async function applySidecar(file: InputFile, source: Opening, recording: Recording): Promise<boolean> {
  const isEdf = ["edf", "bdf"].includes(extensionOf(file));
  const events = isEdf ? readAnnotationsFile(file, source, recording) : await readEventsTable(file, source, recording);
  recording.sidecar = file.path;
  if (events) recording.events = events;
  else recording.warnings.push(`${nameOf(file)} lists no events, so those in the recording itself are used.`);
  return events !== undefined;
}

/** Names the file's own events by the column, or adds those of the channel, that the `label` option names. */
function addOwnEvents(recording: Recording, { label, step }: ReadOptions): void {
  if (recording.label !== undefined) return;
  const { events, channels, epoch, columns } = recording;
  const title = label === undefined ? undefined : findFact(events, label);
  const channel =
    label === undefined || epoch ? -1 : channelFinder(channels)(/^\d+$/.test(label) ? `Channel ${label}` : label);
  if (title !== undefined) nameByFact(recording, title);
  else if (channel >= 0) addTriggerEvents(recording, channel, step !== undefined);
  else if (!epoch && !columns) addTriggerEvents(recording, undefined, step !== undefined);
  if (title !== undefined || channel >= 0) recording.label = label;
}

/** Refuses a `label` option that names nothing in the recording or beside it. */
export async function findEvents(recording: Recording, source: Opening): Promise<void> {
  const { options } = source;
  const found =
    isArrayFile(source.file) && namesVariable(options.events) ? undefined : findSidecar(source, options.events);
  // BIDS lists all the events of the recording that saved trials were cut from.
  const sidecar =
    recording.epoch && !options.events && found && /events\.tsv$/i.test(nameOf(found.file)) ? undefined : found;
  const isPreferred =
    sidecar?.isPreferred && recording.label === undefined && (!recording.epoch || options.events !== undefined);
  if (!isPreferred || !(await applySidecar(sidecar.file, source, recording))) addOwnEvents(recording, options);
  const isUnmet = (): boolean => options.label !== undefined && recording.label === undefined;
  if (sidecar && !isPreferred) {
    if (isUnmet() || defaultKinds([recording]).length < 2) await applySidecar(sidecar.file, source, recording);
    else {
      const ending = nameOf(sidecar.file).replace(stemOf(source.file), "");
      recording.guesses.push(`The recording's own events are used. For those beside it, give --events ${ending}.`);
    }
  }
  if (!isUnmet()) return;
  const { columns, epoch, channels, events } = recording;
  const choices = [...factTitles(events), ...(columns ?? (epoch ? [] : channels.map(({ name }) => name)))];
  const cure = choices.length > 0 ? `Choose among ${choices.slice(0, MOST_CHOICES).join(", ")}.` : "Leave --label out.";
  throw new UserError(
    `${recording.name} has no column or channel ${quoted(options.label ?? "")}. ${cure}`,
    "bad-input",
    "label",
  );
}
