/** Which of the user's files are recordings, and what lies around each. */
import { dirname } from "node:path";
import { UserError } from "../../../native-workers/base/errors.ts";
import { givenOptions, type ReadOptions } from "../../data/read-options.ts";
import { distinctNames, extensionOf, type InputFile, nameOf, stemOf } from "../../formats/bytes/files.ts";
import { byFolder, findCompanion, neighboursIn } from "../../formats/recordings/companions.ts";
import { sniffCsv } from "../../formats/recordings/csv-sniff.ts";
import {
  headerExtensionOf,
  isAmplifierFile,
  RECORDING_FORMATS,
  recordingFormatOf,
} from "../../formats/recordings/formats.ts";
import type { RecordingFile } from "../../formats/recordings/types.ts";
import { isTableFile } from "../../formats/tables/open.ts";
import { holdsSignal } from "./arrays/open.ts";
import { findSidecar, isSidecarName } from "./sidecars.ts";

const BIDS_TABLE = /(^|_)(events|channels|electrodes|participants|scans|sessions|physio|stim|beh)\.tsv$/i;
/** Folders of a BIDS dataset that hold copies of its recordings, or none. */
const BIDS_EXTRAS = ["derivatives", "sourcedata", "code", "stimuli", "phenotype"];
/** A sheet about the people or the files. */
const SHEET = /^\D*(participants|subjects|patients|meta|pheno|demogr)\D*$/i;
/** Files that each hold one trial are about as large as each other. */
const UNEVEN_SIZES = 1.1;

function isText(file: InputFile): boolean {
  return ["csv", "tsv", "txt"].includes(extensionOf(file)) && !BIDS_TABLE.test(nameOf(file));
}

/** On the user's word, a table of any format may hold samples. */
function mayHoldSamples(file: InputFile): boolean {
  return (
    isTableFile(file) && !BIDS_TABLE.test(nameOf(file)) && !isSidecarName(nameOf(file)) && !SHEET.test(nameOf(file))
  );
}

export function claimsRecordings(files: InputFile[], options: ReadOptions): boolean {
  if (files.some((file) => isAmplifierFile(file) || headerExtensionOf(file))) return true;
  const implied = givenOptions(options).map(({ implies }) => implies);
  if (implied.includes("table") || options.layout) return false;
  // A folder may begin with a few notes or lists.
  const texts = files.filter(isText);
  const kinds = texts.slice(0, 4).map((file) => sniffCsv(file, options));
  if (implied.includes("recording") && !files.some(holdsSignal))
    return files.some(mayHoldSamples) || kinds.some((kind) => kind !== "table");
  const sizes = texts.filter(mayHoldSamples).map(({ size }) => size);
  const areUneven =
    sizes.length === 1 || sizes.some((size) => size > UNEVEN_SIZES * sizes[0] || UNEVEN_SIZES * size < sizes[0]);
  return kinds.some(
    (kind) =>
      kind === "marked" || (kind === "session" && areUneven) || (kind !== "table" && implied.includes("recording")),
  );
}

function isBidsExtra({ parts }: InputFile): boolean {
  return parts.slice(1, -1).some((folder) => BIDS_EXTRAS.includes(folder));
}

/** Text files count where they look like recordings or, failing any other recording, on the user's word. */
function chooseMainFiles(files: InputFile[], options: ReadOptions): InputFile[] {
  const paths = new Set(files.map((file) => file.path));
  const isMain = (file: InputFile): boolean => {
    if (isText(file)) return sniffCsv(file, options) !== "table";
    const format = recordingFormatOf(file);
    return format !== undefined && !format.skips?.(file, paths);
  };
  const found = files.filter(isMain);
  if (files.some(isAmplifierFile)) return found;
  if (found.length === 0 && files.some(holdsSignal)) return files.filter(holdsSignal);
  // A text file named by itself is meant as a recording, and is refused with the reason if it is none.
  const [tables, sniffed] = [files.filter(mayHoldSamples), new Set(found)];
  const meant = files.filter((file) => sniffed.has(file) || (file.parts.length === 1 && mayHoldSamples(file)));
  return [meant, tables].find(({ length }) => length > 0) ?? files.filter(isText);
}

/** A file of annotations is no recording of its own, where it belongs to one. */
function withoutSidecars(main: InputFile[], files: InputFile[]): InputFile[] {
  const recordings = main.filter((file) => !isSidecarName(nameOf(file)));
  if (recordings.length === main.length) return main;
  const sidecars = new Set(
    describeSources(recordings, files).map((source) => findSidecar(source, undefined)?.file.path),
  );
  return main.filter(({ path }) => !sidecars.has(path));
}

/** For a user who named a recording's samples or markers rather than its header. */
function headersOf(files: InputFile[]): InputFile[] {
  const headers = files.flatMap((file) => {
    const extension = headerExtensionOf(file);
    if (!extension) return [];
    const wanted = `${stemOf(file)}.${extension}`;
    const header = findCompanion({ file, neighbours: neighboursIn(dirname(file.path), []) }, wanted);
    if (header) return [{ ...header, parts: [...file.parts.slice(0, -1), nameOf(header)] }];
    throw new UserError(
      `${nameOf(file)} is only a part of a recording. Give its header, ${wanted}, with it.`,
      "not-found",
    );
  });
  return [...new Map(headers.map((header) => [header.path, header])).values()];
}

function describeSources(main: InputFile[], files: InputFile[]): RecordingFile[] {
  const folders = byFolder(files);
  const neighbours = new Map(
    [...byFolder(main).keys()].map((folder) => [folder, neighboursIn(folder, folders.get(folder) ?? [])]),
  );
  const chosen = new Set(main);
  const others = files.filter((file) => !chosen.has(file));
  const [near, apart] = [byFolder(others), others.filter(({ path }) => !neighbours.has(dirname(path)))];
  const names = distinctNames(main);
  return main.map((file, at): RecordingFile => {
    const inherited: InputFile[] = [];
    for (let folder = dirname(file.path), depth = file.parts.length; depth > 2; depth--) {
      folder = dirname(folder);
      inherited.push(...(folders.get(folder) ?? []).filter((table) => BIDS_TABLE.test(nameOf(table))));
    }
    return {
      file,
      name: names[at],
      neighbours: neighbours.get(dirname(file.path)) ?? new Map(),
      inherited,
      others: apart.concat(near.get(dirname(file.path)) ?? []),
      isAlone: main.length === 1,
    };
  });
}

/** `tables` are those that hold no recording. They may hold events, or list the recordings. */
export function discover(all: InputFile[], options: ReadOptions): { sources: RecordingFile[]; tables: InputFile[] } {
  const isBids = all.some((file) => nameOf(file) === "dataset_description.json" && !isBidsExtra(file));
  const files = isBids ? all.filter((file) => !isBidsExtra(file)) : all;
  const main = chooseMainFiles(files.some(isAmplifierFile) ? files : files.concat(headersOf(files)), options);
  if (main.length === 0) {
    const formats = RECORDING_FORMATS.map(({ name }) => name).join(", ");
    throw new UserError(`${all[0].parts[0]} holds no recording. Give ${formats} or CSV files.`);
  }
  const sources = describeSources(withoutSidecars(main, files), files);
  const chosen = new Set(main);
  const isSheet = (file: InputFile): boolean =>
    isText(file) || extensionOf(file) === "xlsx" || nameOf(file) === "participants.tsv";
  return { sources, tables: files.filter((file) => isSheet(file) && !chosen.has(file)) };
}
