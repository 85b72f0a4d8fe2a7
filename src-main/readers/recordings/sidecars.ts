/** Finds the file beside a recording that holds its events or its stages. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { quoted } from "../../base/words.ts";
import { extensionOf, type InputFile, nameOf, stemOf } from "../../formats/bytes/files.ts";
import { findCompanion } from "../../formats/recordings/companions.ts";
import type { RecordingFile } from "../../formats/recordings/types.ts";
import { findTable } from "./bids.ts";

/** The value of the `events` option that keeps a recording's own events, whatever lies beside it. */
export const OWN_EVENTS = "own";

const STAGES = "hypnograms?|hypno|hyp|(sleep[-_ ]?)?(stages?|staging|scoring)";
const EVENTS = "events?|eve|evt|(interval)?markers?|annotations?|annot|triggers?|onsets?|labels?";
const ENDING = new RegExp(`(^|[-_. ]+)(${STAGES}|${EVENTS})$`, "i");
const OF_STAGES = new RegExp(`(${STAGES})$`, "i");
/** What marks the file with the samples: run_eeg, SC4001E0-PSG, and Emotiv's run.md.bp. */
const SIGNAL_ENDING = /(^|[-_. ])(eeg|raw|data|signals?|psg|epo)$|(\.(md|mc|pm|fe|bp))+$/i;
const EXTENSIONS = ["csv", "tsv", "txt", "xlsx", "eve", "edf", "bdf"];

export interface Sidecar {
  file: InputFile;
  /** BIDS, the user, or its being a hypnogram puts it before the recording's own events. */
  isPreferred: boolean;
}

/** Whether its name says that it holds events, and no signal. */
export function isSidecarName(name: string): boolean {
  const [, stem = "", extension = ""] = /^(.*)\.([^.]+)$/.exec(name.toLowerCase()) ?? [];
  return EXTENSIONS.includes(extension) && ENDING.test(stem);
}

/** For a file of arrays, whether the `events` option names one of its variables, and no table. */
export function namesVariable(events: string | undefined): events is string {
  return (
    events !== undefined &&
    events !== OWN_EVENTS &&
    !EXTENSIONS.some((extension) => events.toLowerCase().endsWith(`.${extension}`))
  );
}

export function holdsStages(file: InputFile): boolean {
  return OF_STAGES.test(stemOf(file));
}

/** Sleep-EDF ends a hypnogram's name in its scorer's initial, where the recording has a 0. */
function belongs(sidecar: string, recording: string, isAlone: boolean): boolean {
  const start = sidecar.replace(/\.[^.]+$/, "").replace(ENDING, "");
  const own = recording.replace(SIGNAL_ENDING, "");
  const isScored = /^s[ct][47]\d{3}[a-z]0$/.test(own) && start.slice(0, -1) === own.slice(0, -1);
  return isScored || [recording, own].includes(start) || (start === "" && isAlone);
}

function namedSidecar(source: RecordingFile, wanted: string): InputFile | undefined {
  const stem = stemOf(source.file);
  const starts = [stem, stem.replace(SIGNAL_ENDING, "")].flatMap((start) =>
    ["", "_", "-", "."].map((joint) => start + joint),
  );
  return [...starts.map((start) => start + wanted), wanted].map((name) => findCompanion(source, name)).find(Boolean);
}

/** `wanted` is the `events` option: a file's name, or how the names end after each recording's own. */
export function findSidecar(source: RecordingFile, wanted: string | undefined): Sidecar | undefined {
  if (wanted === OWN_EVENTS) return undefined;
  const named = wanted ? namedSidecar(source, wanted) : findTable(source, "events");
  if (named) return { file: named, isPreferred: true };
  if (wanted) {
    const cure = "Name a file in its folder, or what follows the recording's name, such as _markers.csv.";
    throw new UserError(
      `${source.name} has no file of events ${quoted(wanted)} beside it. ${cure}`,
      "not-found",
      "events",
    );
  }
  const file = guessSidecar(source);
  if (!file || source.sheets?.has(file.path)) return undefined;
  return { file, isPreferred: file.parts.length === 1 || holdsStages(file) };
}

/** One that is named after the recording, in its folder or another that was given; or the one table given with it. */
function guessSidecar(source: RecordingFile): InputFile | undefined {
  const { file, neighbours, others, isAlone } = source;
  const [own, stem] = [nameOf(file), stemOf(file)].map((name) => name.toLowerCase());
  const names = [...new Set(Array.from(neighbours.keys(), (name) => name.toLowerCase()))].filter(
    (name) => name !== own,
  );
  const isOnly = !names.some((name) => name.endsWith(`.${extensionOf(file)}`) && !isSidecarName(name));
  const [beside] = names
    .filter((name) => isSidecarName(name) && belongs(name, stem, isOnly))
    .sort((a, b) => b.length - a.length);
  if (beside) return findCompanion(source, beside);
  const tables = others.filter((other) => EXTENSIONS.includes(extensionOf(other)));
  const fitting = tables.filter((other) => belongs(nameOf(other).toLowerCase(), stem, false));
  // A name that other recordings share does not tell whose it is.
  if (fitting.length === 1 && !source.name.includes("/")) return fitting[0];
  return isAlone && tables.length === 1 && tables[0].parts.length === 1 ? tables[0] : undefined;
}
