/** Which of the user's files are recordings, and what lies around each. */
import { dirname } from "node:path";
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed } from "../../base/words.ts";
import { givenOptions, type ReadOptions } from "../../data/read-options.ts";
import { distinctNames, extensionOf, nameOf, stemOf } from "../../formats/bytes/files.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import { byFolder, findCompanion, neighboursIn } from "../../formats/recordings/companions.ts";
import { sniffCsv } from "../../formats/recordings/csv.ts";
import {
  headerExtensionOf,
  isAmplifierFile,
  RECORDING_FORMATS,
  recordingFormatOf,
} from "../../formats/recordings/formats.ts";
import type { RecordingFile } from "../../formats/recordings/types.ts";

const BIDS_TABLE = /(^|_)(events|channels|electrodes|participants|scans|sessions|physio|stim|beh)\.tsv$/i;
/** Folders of a BIDS dataset that hold copies of its recordings, or none. */
const BIDS_EXTRAS = ["derivatives", "sourcedata", "code", "stimuli", "phenotype"];

function isText(file: InputFile): boolean {
  return ["csv", "tsv", "txt"].includes(extensionOf(file)) && !BIDS_TABLE.test(nameOf(file));
}

export function claimsRecordings(files: InputFile[], options: ReadOptions): boolean {
  if (files.some((file) => isAmplifierFile(file) || headerExtensionOf(file))) return true;
  const texts = files.filter(isText);
  const implied = givenOptions(options).map(({ implies }) => implies);
  if (texts.length === 0 || implied.includes("table")) return false;
  if (implied.includes("recording")) return true;
  // A folder may begin with a few notes or lists.
  return texts.slice(0, 4).some((file) => sniffCsv(file, options) === "marked");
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
  const hasAmplifierFile = files.some(isAmplifierFile);
  // A text file named by itself is meant as a recording, and is refused with the reason if it is none.
  const isMeant = (file: InputFile): boolean => !hasAmplifierFile && file.parts.length === 1 && isText(file);
  const main = files.filter((file) => isMeant(file) || isMain(file));
  return main.length > 0 ? main : files.filter(isText);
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

export function discover(all: InputFile[], options: ReadOptions): { sources: RecordingFile[]; warnings: string[] } {
  const isBids = all.some((file) => nameOf(file) === "dataset_description.json" && !isBidsExtra(file));
  const files = isBids ? all.filter((file) => !isBidsExtra(file)) : all;
  const main = chooseMainFiles(files.some(isAmplifierFile) ? files : files.concat(headersOf(files)), options);
  if (main.length === 0) {
    const formats = RECORDING_FORMATS.map(({ name }) => name).join(", ");
    throw new UserError(`${all[0].parts[0]} holds no recording. Give ${formats} or CSV files.`);
  }
  const folders = byFolder(files);
  const neighbours = new Map(
    [...byFolder(main).keys()].map((folder) => [folder, neighboursIn(folder, folders.get(folder) ?? [])]),
  );
  const names = distinctNames(main);
  const sources = main.map((file, at): RecordingFile => {
    const inherited: InputFile[] = [];
    for (let folder = dirname(file.path), depth = file.parts.length; depth > 2; depth--) {
      folder = dirname(folder);
      inherited.push(...(folders.get(folder) ?? []).filter((table) => BIDS_TABLE.test(nameOf(table))));
    }
    return { file, name: names[at], neighbours: neighbours.get(dirname(file.path)) ?? new Map(), inherited };
  });
  const chosen = new Set(main);
  const skipped = files.filter((file) => isText(file) && !chosen.has(file)).map(nameOf);
  return { sources, warnings: skipped.length > 0 ? [`Skipped as no recording: ${listed(skipped)}.`] : [] };
}
